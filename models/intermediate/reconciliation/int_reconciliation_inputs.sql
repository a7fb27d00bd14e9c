-- The points' coincident sum must equal the system forecast, less losses and load outside the study.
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
    systems.demand_mw * (1 - outside.outside_share) as target_mw
from forecast
inner join {{ ref('int_future_diversity') }} as diversity using (series_id, season, origin_year, year)
inner join {{ ref('int_outside_shares') }} as outside using (region, season, origin_year)
left join {{ ref('int_system_forecast') }} as systems using (region, season, origin_year, year, scenario, poe)
left join {{ ref('int_large_load_points') }} as large_loads using (connection_point)
