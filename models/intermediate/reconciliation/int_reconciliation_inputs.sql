-- The points' coincident sum must equal the system forecast, less losses and load outside the study.
-- A point under a metered parent is reconciled to that parent instead, once the parent's figure is settled.
{{ config(meta={'stored_as': 'view'}) }}

with forecast as (
    select * from {{ ref('int_adjusted_forecast') }}
    where is_applied
)

select
    forecast.connection_point,
    forecast.region,
    forecast.season,
    forecast.origin_year,
    forecast.year,
    forecast.scenario,
    forecast.poe,
    forecast.unreconciled_mw,
    forecast.added_mw,
    coalesce(large_loads.is_direct_customer, false) as is_direct_customer,
    if(forecast.is_submitted, 0, forecast.baseline_mw - forecast.start_mw) as growth_mw,
    diversity.diversity_factor,
    if(forecast.counts_in_system, systems.demand_mw * (1 - outside.outside_share), null) as target_mw,
    points.suppliers[1] as supplier,
    len(points.suppliers) as depth,
    parents.outside_share as supplier_outside_share,
    forecast.block_loads_mw + forecast.transfers_mw as named_mw
from forecast
inner join {{ ref('int_future_diversity') }} as diversity using (series_id, season, origin_year, year)
inner join {{ ref('int_outside_shares') }} as outside using (region, season, origin_year)
left join {{ ref('int_system_forecast') }} as systems using (region, season, origin_year, year, scenario, poe)
left join {{ ref('int_large_load_points') }} as large_loads using (connection_point)
inner join {{ ref('stg_connection_points') }} as points using (connection_point)
left join {{ ref('int_parent_outside_shares') }} as parents
    on
        parents.supplier_id = 'point:' || points.suppliers[1]
        and forecast.season = parents.season
        and forecast.origin_year = parents.origin_year
