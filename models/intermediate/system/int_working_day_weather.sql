-- POE temperatures are read from the same kind of day that is corrected: working days outside the break.
{{ config(meta={'stored_as': 'view'}) }}

with working_days as (
    select
        *,
        count(*) over (partition by season, year) as season_days
    from {{ ref('int_calendar') }}
    where season != 'shoulder' and day_type = 'working' and not is_break
),

weather as (
    select * from {{ ref('int_weather') }}
    where
        tmax_c is not null
        and tmin_c is not null
        and station in (select chosen.station from {{ ref('int_correction_series') }} as chosen)
)

select
    weather.station,
    working_days.season,
    working_days.year,
    weather.date,
    weather.tmax_c,
    weather.tmin_c,
    observed.solar_mj_m2 as solar,
    observed.humidity,
    observed.wind_speed as wind,
    count(*) over (partition by weather.station, working_days.season, working_days.year)
    / working_days.season_days as coverage
from weather
inner join working_days on weather.date = working_days.date
left join {{ ref('stg_weather') }} as observed
    on weather.station = observed.station and weather.date = observed.date
