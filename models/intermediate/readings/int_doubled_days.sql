-- A lone day at twice its neighbours was counted twice. A heat wave does not double the night before it, and
-- a point that often runs at that level, or often doubles, is left alone. Nothing after the day's own season
-- is consulted.
{% set lowest_ratio, highest_ratio = 1.6, 2.5 %}
{% set habit_days = 3 %}

with days as (
    select
        metered.stream_key,
        metered.date,
        calendar.season_ends_on,
        list_avg(metered.readings_mw[:10]) as night_mw,
        list_avg(metered.readings_mw) as mean_mw
    from {{ ref('int_metered_days') }} as metered
    inner join {{ ref('int_calendar') }} as calendar using (date)
    where metered.half_hours = 48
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

-- One neighbour may be a day off, and the sun or a switch may disturb some hours of either.
doubled as (
    select distinct lone_days.*
    from lone_days
    inner join {{ ref('int_metered_days') }} as own using (stream_key, date)
    inner join {{ ref('int_metered_days') }} as neighbour
        on
            lone_days.stream_key = neighbour.stream_key
            and neighbour.date in (lone_days.before_on, lone_days.after_on)
    where
        len(list_filter(
            range(1, 49),
            lambda slot: own.readings_mw[slot] / neighbour.readings_mw[slot]
            between {{ lowest_ratio }} and {{ highest_ratio }}
        )) >= 0.75 * 48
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
