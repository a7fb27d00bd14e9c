-- Consumption by sector. A region with no sector data has no rows here; see fct_annual_energy.
with sectors as (
    select
        region,
        sector as subject,
        max(year) as last_year
    from {{ ref('int_energy_model_history') }}
    where is_by_sector and gwh is not null
    group by all
)

select
    results.region,
    results.subject as sector,
    results.year,
    results.scenario,
    results.value as gwh,
    results.low as low_gwh,
    results.high as high_gwh,
    results.model_name,
    results.source as scenario_basis,
    results.lowest_model as lowest_model_gwh,
    results.highest_model as highest_model_gwh
from {{ ref('int_energy_model_results') }} as results
inner join sectors on results.region = sectors.region and results.subject = sectors.subject
where results.record = 'forecast' and results.year > sectors.last_year
