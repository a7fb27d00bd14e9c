-- Each region's coincident sum beside its system forecast, less losses and load outside the study.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

sums as (
    select
        region,
        season,
        year,
        scenario,
        poe,
        {{ exact_sum('coincident_mw') }} as coincident_mw
    from {{ ref('fct_max_demand') }}
    where counts_in_system
    group by all
),

systems as (
    select
        *,
        max(demand_mw) filter (where poe = 50) over (partition by region, season, year, scenario) as poe50_mw,
        max(demand_mw) filter (where scenario = 'medium')
            over (partition by region, season, year, poe) as medium_mw
    from {{ ref('fct_system_demand') }}
)

select
    systems.*,
    coalesce(sums.coincident_mw, 0) as coincident_mw,
    (coalesce(sums.coincident_mw, 0) - systems.demand_mw + systems.outside_mw)
    / greatest(systems.demand_mw, 1e-6) as relative_error,
    systems.demand_mw - systems.poe50_mw * (1 + settings.reconciliation_min_poe_gap) as above_gap_mw,
    greatest(
        if(systems.poe = 90, systems.demand_mw - systems.poe50_mw, 0),
        if(systems.scenario = 'low', 1, -1) * (systems.demand_mw - systems.medium_mw)
    ) as out_of_order_mw
from systems
left join sums using (region, season, year, scenario, poe)
cross join settings
