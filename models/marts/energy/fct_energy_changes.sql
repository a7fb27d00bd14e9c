-- Each forecast of energy beside the previous release's, for the years and scenarios that both have.
with forecasts as (
    select
        series_kind as kind,
        region,
        name,
        year,
        scenario,
        delivered_gwh as gwh
    from {{ ref('fct_annual_energy') }}
    where is_forecast
    union all
    select
        'sector' as kind,
        region,
        sector as name,
        year,
        scenario,
        gwh
    from {{ ref('fct_sector_energy') }}
)

select
    kind,
    region,
    name,
    year,
    scenario,
    previous.release_id as previous_release_id,
    previous.gwh as previous_gwh,
    forecasts.gwh,
    forecasts.gwh - previous.gwh as change_gwh,
    change_gwh / nullif(abs(previous.gwh), 0) as change_ratio
from forecasts
inner join {{ ref('earlier_energy') }} as previous using (kind, region, name, year, scenario)
