-- The signed steps from underlying demand on the origin's network to delivered demand, for every point
-- and system. A step that does not apply is zero.
{{ config(meta={'stored_as': 'view'}) }}

with series as (
    select * from {{ ref('int_series') }}
    where series_kind != 'area'
),

steps as (
    select
        series.series_id,
        scenarios.season,
        scenarios.origin_year,
        years.year,
        scenarios.scenario,
        coalesce(future_network.block_loads_mw, 0) as block_loads_mw,
        coalesce(future_network.transfers_mw, 0) as transfers_mw,
        coalesce(future_network.added_mw, 0) as added_mw,
        coalesce(effects.pv_mw, 0) as pv_mw,
        coalesce(effects.vehicles_mw, 0) as vehicles_mw,
        coalesce(effects.batteries_mw, 0) as batteries_mw,
        coalesce(effects.embedded_generation_mw, 0) as embedded_step_mw,
        coalesce(adjustments.efficiency_mw, 0) as efficiency_mw,
        coalesce(adjustments.demand_management_mw, 0) as demand_management_mw,
        coalesce(adjustments.other_mw, 0) as other_mw
    from series
    inner join {{ ref('int_scenarios') }} as scenarios using (region)
    inner join {{ ref('int_forecast_years') }} as years using (season, origin_year)
    left join
        {{ ref('int_future_network') }} as future_network
        using (series_id, season, origin_year, year, scenario)
    left join
        {{ ref('int_profile_effects') }} as effects
        using (series_id, season, origin_year, year, scenario)
    left join
        {{ ref('int_adjustments') }} as adjustments
        using (series_id, season, origin_year, year, scenario)
)

select
    *,
    block_loads_mw + transfers_mw + pv_mw + vehicles_mw + batteries_mw + embedded_step_mw
    + efficiency_mw + demand_management_mw + other_mw as steps_mw
from steps
