-- A lone day at twice its neighbours was counted twice. A heat wave does not double the night before it, and
-- a point that often runs at that level, or often doubles, is left alone. Nothing after the day's own season
-- is consulted.
{% set lowest_ratio, highest_ratio = 1.6, 2.5 %}
{% set habit_days = 3 %}
{{ config(meta={'stored_as': 'view'}) }}

with days as (
    select
        metered.stream_key,
        metered.date,
        calendar.season_ends_on,
        metered.half_hours,
        metered.night_mw,
        metered.mean_mw
    from {{ ref('int_metered_days') }} as metered
    inner join {{ ref('int_calendar') }} as calendar using (date)
    where metered.half_hours >= 36 and metered.night_mw is not null
),

lone_days as (
    select
        *,
        lag(date) over dates as before_on,
        if(date < season_ends_on, lead(date) over dates, null) as after_on,
        greatest(lag(night_mw) over dates, if(after_on is null, null, lead(night_mw) over dates))
            as neighbours_night_mw
    from days
    window dates as (partition by stream_key order by date)
    qualify
        date - before_on <= 7
        and neighbours_night_mw > 0
        and night_mw >= {{ lowest_ratio }} * neighbours_night_mw
),

nearby as (
    select
        stream_key,
        unnest([before_on, date, after_on]) as date
    from lone_days
),

readings as materialized (
    select * from {{ ref('int_stream_days') }}
    semi join nearby using (stream_key, date)
),

-- One neighbour may be a day off, and rooftop PV can disturb a third of the day's half hours.
doubled as (
    select lone_days.*
    from lone_days
    inner join readings as own using (stream_key, date)
    inner join readings as earlier
        on lone_days.stream_key = earlier.stream_key and lone_days.before_on = earlier.date
    left join readings as later on lone_days.stream_key = later.stream_key and lone_days.after_on = later.date
    where
        len(list_filter(
            list_zip(own.readings_mw, earlier.readings_mw, later.readings_mw),
            lambda mw: mw[1] / mw[2] between {{ lowest_ratio }} and {{ highest_ratio }}
            or mw[1] / mw[3] between {{ lowest_ratio }} and {{ highest_ratio }}
        )) >= 2 / 3 * lone_days.half_hours
),

like_days as (
    select
        doubled.stream_key,
        doubled.date,
        count(*) filter (
            where abs(days.date - doubled.date) <= 45
            and days.night_mw >= 0.9 * doubled.night_mw
            and days.mean_mw >= 0.9 * doubled.mean_mw
        ) as at_its_level,
        count(others.date) as also_doubled
    from doubled
    inner join days
        on
            doubled.stream_key = days.stream_key
            and doubled.date != days.date
            and days.date between doubled.date - 365 and doubled.season_ends_on
    left join doubled as others on days.stream_key = others.stream_key and days.date = others.date
    group by all
)

select
    stream_key,
    date
from like_days
where greatest(at_its_level, also_doubled) < {{ habit_days }}
