-- A day that repeats an earlier one reading for reading was filled in, unless that is how the point runs:
-- its days have hardly any shape, or it has repeated itself in most of its weeks.
-- The last hour is not compared, since under daylight saving it belongs to the next local day.
{% set fewest_levels = 6 %}

with days as (
    select
        stream_key,
        date,
        if(half_hours >= 24, hash(readings_mw[:-3]), null) as shape
    from {{ ref('int_metered_days') }}
),

weeks as (
    select
        stream_key,
        date,
        date_trunc('week', date) as week,
        shape is not null and date > min(date) over (partition by stream_key, shape) as is_repeat
    from days
),

repeats as (
    select
        weeks.stream_key,
        weeks.date,
        calendar.season_ends_on
    from weeks
    inner join {{ ref('int_metered_days') }} as metered using (stream_key, date)
    inner join {{ ref('int_calendar') }} as calendar using (date)
    where weeks.is_repeat and list_unique(metered.readings_mw) >= {{ fewest_levels }}
),

seasons as (
    select distinct
        stream_key,
        season_ends_on
    from repeats
),

habits as (
    select
        seasons.stream_key,
        seasons.season_ends_on,
        count(distinct weeks.week) filter (where weeks.is_repeat) / count(distinct weeks.week) as share_of_weeks
    from seasons
    inner join weeks on seasons.stream_key = weeks.stream_key and seasons.season_ends_on >= weeks.date
    group by all
)

select
    repeats.stream_key,
    repeats.date
from repeats
inner join habits using (stream_key, season_ends_on)
where habits.share_of_weeks <= 0.5
