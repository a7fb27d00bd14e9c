-- The published forecast with the parents that have no meter. Such a parent's peak is that of its children's
-- summed half hours, moved only to keep its scenarios and POE levels in order.
{{ config(meta={'stored_as': 'view'}) }}

with peaks as (
    select
        cases.*,
        greatest(futures.peak_mw, 0) as peak_mw,
        max(greatest(futures.peak_mw, 0)) filter (where cases.scenario = 'medium')
            over (partition by series_id, season, year, poe) as medium_mw
    from {{ ref('int_summed_cases') }} as cases
    inner join {{ ref('int_summed_futures') }} as futures using (series_id, season, year, scenario, poe)
),

scenarios as (
    select
        *,
        if(scenario = 'low', least(peak_mw, medium_mw), greatest(peak_mw, medium_mw)) as ordered_mw,
        max(ordered_mw) filter (where poe = 50)
            over (partition by series_id, season, year, scenario)
            as poe50_mw
    from peaks
),

levels as (
    select
        scenarios.*,
        case scenarios.poe
            when
                10
                then greatest(ordered_mw, poe50_mw * (1 + settings.reconciliation_min_poe_gap) * (1 + 1e-12))
            else least(ordered_mw, poe50_mw)
        end as mw,
        coalesce(scenarios.non_coincident_mw / nullif(scenarios.unreconciled_mw, 0), 1) as factor
    from scenarios
    cross join {{ ref('settings') }} as settings
)

select
    series_id,
    connection_point,
    region,
    season,
    origin_year,
    year,
    scenario,
    poe,
    is_reconciled,
    added_mw,
    embedded_generation_mw,
    embedded_used_mw,
    non_coincident_mw,
    coincident_mw,
    unreconciled_mw,
    diversity_factor,
    applied_factor,
    repair,
    is_direct_customer,
    counts_in_system
from {{ ref('int_published_forecast') }}
union all
select
    series_id,
    connection_point,
    region,
    season,
    origin_year,
    year,
    scenario,
    poe,
    is_reconciled,
    added_mw,
    embedded_generation_mw,
    embedded_used_mw,
    mw as non_coincident_mw,
    least(coincident_mw, mw) as coincident_mw,
    coalesce(mw / nullif(factor, 0), unreconciled_mw) as unreconciled_mw,
    coalesce(least(coincident_mw, mw) / nullif(mw, 0), 1) as diversity_factor,
    factor as applied_factor,
    case when mw != peak_mw then 'held_in_order' end as repair,
    false as is_direct_customer,
    false as counts_in_system
from levels
