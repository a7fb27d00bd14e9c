-- A year's energy is cut where its peaks could not carry it, so that no load factor passes 1.
{{ config(meta={'stored_as': 'view'}) }}

with carried as (
    select
        cases.series_id,
        cases.energy_year as year,
        cases.scenario,
        {{ exact_sum('futures.mean_mw * futures.hours / 1000') }} - max(cases.energy_gwh) as gwh
    from {{ ref('int_published_cases') }} as cases
    inner join {{ ref('int_futures') }} as futures using (series_id, season, year, scenario, poe)
    where cases.poe = 50
    group by all
    -- A smaller shortfall is only rounding.
    having
        count(cases.energy_gwh) = 2 and gwh < -1e-5 * {{ exact_sum('cases.peak_mw * futures.hours / 1000') }}
)

select
    energy.* exclude (delivered_gwh, native_gwh),
    coalesce(carried.gwh, 0) as peak_limit_gwh,
    energy.delivered_gwh + peak_limit_gwh as delivered_gwh,
    energy.native_gwh + peak_limit_gwh as native_gwh
from {{ ref('int_customer_energy') }} as energy
left join carried using (series_id, year, scenario)
