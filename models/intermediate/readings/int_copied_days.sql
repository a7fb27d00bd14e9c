-- A day that repeats an earlier one reading for reading was filled in, unless that is how the point runs:
-- its days have hardly any shape, or it has repeated itself in most of its weeks.
{% set fewest_levels = 6 %}
{{ config(meta={'stored_as': 'view'}) }}

with weeks as (
    select
        stream_key,
        date,
        date_trunc('week', date) as week,
        half_hours >= 24 and date > min(date) over (partition by stream_key, shape) as is_repeat
    from {{ ref('int_metered_days') }}
),

repeated as materialized (
    select metered.* from {{ ref('int_stream_days') }} as metered
    semi join weeks on metered.stream_key = weeks.stream_key and metered.date = weeks.date and weeks.is_repeat
),

repeats as (
    select
        metered.stream_key,
        metered.date,
        calendar.season_ends_on
    from repeated as metered
    inner join {{ ref('int_calendar') }} as calendar using (date)
    where list_unique(metered.readings_mw) >= {{ fewest_levels }}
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
        count(distinct weeks.week) filter (where weeks.is_repeat)
        / count(distinct weeks.week) as share_of_weeks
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
