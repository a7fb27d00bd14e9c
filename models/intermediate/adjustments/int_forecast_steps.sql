-- The signed steps from underlying demand on the origin's network to delivered demand, for every point
-- and system. A step that does not apply is zero.
{{ config(meta={'stored_as': 'view'}) }}

with steps as (
    select
        cases.series_id,
        cases.season,
        cases.origin_year,
        cases.year,
        cases.scenario,
        cases.poe,
        cases.block_loads_mw,
        cases.transfers_mw,
        cases.added_mw,
        coalesce(effects.pv_mw, 0) as pv_mw,
        coalesce(effects.vehicles_mw, 0) as vehicles_mw,
        coalesce(effects.heat_pumps_mw, 0) as heat_pumps_mw,
        coalesce(effects.batteries_mw, 0) as batteries_mw,
        coalesce(effects.embedded_generation_mw, 0) as embedded_step_mw,
        cases.efficiency_mw,
        cases.demand_management_mw,
        cases.other_mw
    from {{ ref('int_future_cases') }} as cases
    left join
        {{ ref('int_peak_effects') }} as effects
        using (series_id, season, origin_year, year, scenario, poe)
)

select
    *,
    block_loads_mw + transfers_mw + pv_mw + vehicles_mw + heat_pumps_mw + batteries_mw + embedded_step_mw
    + efficiency_mw + demand_management_mw + other_mw as steps_mw
from steps
