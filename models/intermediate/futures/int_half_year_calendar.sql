-- The days between seasons join the season that follows, since a minimum often falls on a mild spring day.
-- A weather year is a summer and a winter that follow each other, named by the year in which the later ends.
with seasons as (
    select * from {{ ref('int_season_years') }}
    where season != 'shoulder'
),

last_years as (
    select
        seasons.season,
        coalesce(
            max(origins.origin_year), max(seasons.year) filter (where seasons.middle_on <= study_end.ends_on)
        ) as last_year,
        (any_value(study_end.ends_on) - any_value(dates.first_reading_date)) // 365 as metered_years
    from seasons
    cross join {{ ref('int_study_end') }} as study_end
    cross join {{ ref('int_date_range') }} as dates
    left join {{ ref('int_origins') }} as origins
        on seasons.season = origins.season and seasons.year = origins.origin_year
    group by seasons.season
),

names as (
    select
        last_years.season,
        coalesce(last_years.last_year, 0) as last_year,
        coalesce(max(last_years.last_year) over (), 0) as latest_year,
        least(greatest(last_years.metered_years, 1), settings.futures_weather_years) as years
    from last_years
    cross join {{ ref('settings') }} as settings
)

select
    calendar.date,
    seasons.season,
    seasons.year,
    calendar.season != 'shoulder' as is_in_season,
    month(calendar.date) as month,
    month(calendar.date) = 2 and day(calendar.date) = 29 as is_leap_day,
    coalesce((clock.minutes_ahead + clock.change_minutes) // 30, 0) as clock_shift,
    names.last_year,
    range(names.latest_year, names.latest_year - names.years, -1) as weather_years
from {{ ref('int_calendar') }} as calendar
asof join seasons on calendar.date <= seasons.ends_on
inner join names on seasons.season = names.season
left join {{ ref('int_clock_changes') }} as clock on calendar.date = clock.date
