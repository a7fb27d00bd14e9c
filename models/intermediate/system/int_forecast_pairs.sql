-- Forecasts beside the peaks that followed: our system forecasts from earlier origins, and any past
-- forecast that the study supplies. A season that was only partly metered is not scored. As in Tasman, an
-- outlook for a driver is scored on its yearly growth; its first year grows from the actual year before.
with settings as (
    select * from {{ ref('settings') }}
),

actuals as (
    select peaks.*
    from {{ ref('int_seasonal_peaks') }} as peaks
    inner join settings on peaks.coverage >= settings.normalisation_min_season_coverage
),

forecasts as (
    select
        'peakcast' as forecaster,
        true as is_ours,
        origin_year as vintage,
        'system:' || region as series_id,
        season,
        year,
        poe,
        own_mw as forecast
    from {{ ref('int_own_system_forecast') }}
    where scenario = 'medium' and poe = 50 and year > origin_year
    union all
    select
        forecaster,
        false as is_ours,
        vintage,
        coalesce('point:' || connection_point, 'system:' || region) as series_id,
        season,
        year,
        coalesce(poe, 50) as poe,
        mw as forecast
    from {{ ref('stg_past_forecasts') }}
),

outcomes as (
    select
        region,
        driver,
        year,
        value
    from {{ ref('stg_drivers') }}
    where scenario is null and area is null and driver != 'gwh'
    union all
    select
        series.region,
        'gwh' as driver,
        energy.year,
        energy.delivered_gwh as value
    from {{ ref('int_annual_energy') }} as energy
    inner join {{ ref('int_series') }} as series using (series_id)
    where energy.is_complete and series.series_kind = 'system'
),

outlooks as (
    select
        outlooks.*,
        outcomes.value as outcome,
        earlier.value as outcome_before,
        case
            when lag(outlooks.year) over years is null then earlier.value
            when lag(outlooks.year) over years = outlooks.year - 1 then lag(outlooks.value) over years
        end as value_before
    from {{ ref('stg_past_outlooks') }} as outlooks
    left join outcomes using (region, driver, year)
    left join outcomes as earlier
        on
            outlooks.region = earlier.region
            and outlooks.driver = earlier.driver
            and outlooks.year = earlier.year + 1
    window
        years as (
            partition by outlooks.forecaster, outlooks.vintage, outlooks.region, outlooks.driver
            order by outlooks.year
        )
)

select
    forecasts.*,
    forecasts.year - forecasts.vintage as years_ahead,
    actuals.cleaned_actual_mw as actual,
    'peak_mw' as quantity
from forecasts
inner join actuals using (series_id, season, year)
where actuals.cleaned_actual_mw is not null
union all
select
    forecaster,
    false as is_ours,
    vintage,
    'system:' || region as series_id,
    'annual' as season,
    year,
    50 as poe,
    if(driver = 'gwh', value, value / nullif(value_before, 0) - 1) as forecast,
    year - vintage as years_ahead,
    if(driver = 'gwh', outcome, outcome / nullif(outcome_before, 0) - 1) as actual,
    if(driver = 'gwh', 'energy_gwh', driver || '_growth') as quantity
from outlooks
where year >= vintage and forecast is not null and actual is not null
