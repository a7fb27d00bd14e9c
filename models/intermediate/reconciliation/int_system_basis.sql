-- What each published system forecast rests on, and so which new load it can be said to hold. A supplied
-- one knows nothing after its last year, and a scenario that it lacks is derived from medium.
{{ config(meta={'stored_as': 'view'}) }}

with years as (
    select * from {{ ref('int_forecast_years') }}
    where is_published and horizon > 0
),

supplied as (
    select
        region,
        season,
        max(year) as last_year,
        list(distinct supplied.scenario) as scenarios
    from {{ ref('stg_system_forecast') }} as supplied
    left join years using (season, year)
    group by all
    having count(years.horizon) > 0
),

modelled as (
    select
        *,
        modelled_mw - arg_min(modelled_mw, year) over (partition by region, season, origin_year) as growth_mw
    from {{ ref('int_top_down_forecast') }}
    where scenario = 'medium' and poe = 50
)

select
    scenarios.region,
    years.season,
    years.year,
    scenarios.scenario,
    supplied.last_year is not null as is_supplied,
    least(years.year, supplied.last_year) as supplied_year,
    if(list_contains(supplied.scenarios, scenarios.scenario), scenarios.scenario, 'medium')
        as supplied_scenario,
    modelled.growth_mw is not null as is_modelled,
    modelled.growth_mw as modelled_growth_mw
from {{ ref('int_scenarios') }} as scenarios
inner join years using (season, origin_year)
left join supplied using (region, season)
left join modelled using (region, season, origin_year, year)
