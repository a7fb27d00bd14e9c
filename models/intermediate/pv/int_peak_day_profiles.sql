-- A season's peak-day profile is a high percentile of underlying demand in each half hour. PV and embedded
-- generation take their median on the season's highest days.
{{ config(pre_hook="{{ join_as_written() }}", post_hook="{{ join_freely() }}") }}

with settings as (
    select * from {{ ref('settings') }}
),

series as materialized (
    select * from {{ ref('int_series') }}
    where series_kind != 'area'
),

calendar as (
    select * from {{ ref('int_calendar') }}
    where season != 'shoulder'
),

highest_days as (
    select
        peaks.series_key,
        peaks.date
    from {{ ref('int_daily_peaks') }} as peaks
    semi join series on peaks.series_key = series.series_key
    inner join calendar on peaks.date = calendar.date
    cross join settings
    qualify
        row_number() over (
            partition by peaks.series_key, calendar.season, calendar.year
            order by peaks.underlying_peak_mw desc, peaks.date asc
        ) <= settings.pv_shape_days
),

half_hours as (
    {{ series_half_hours('series') }}
),

-- Only the highest values are kept, which is all that a high percentile needs and far lighter than sorting.
slots as (
    select
        half_hours.series_key,
        calendar.season = 'summer' as is_summer,
        calendar.year,
        half_hours.half_hour,
        count(half_hours.underlying_mw) as days,
        max(half_hours.underlying_mw, 12) as highest_mw,
        median(case when highest_days.date is not null then half_hours.pv_per_mw end) as pv_per_mw,
        median(case when highest_days.date is not null then half_hours.embedded_mw end) as embedded_mw
    from half_hours
    inner join calendar on half_hours.date = calendar.date
    left join
        highest_days
        on half_hours.series_key = highest_days.series_key and half_hours.date = highest_days.date
    group by all
),

ranked as (
    select
        slots.*,
        1 + (1 - settings.pv_profile_percentile) * (slots.days - 1) as rank,
        slots.highest_mw[cast(floor(rank) as integer)] as above_mw,
        slots.highest_mw[cast(ceil(rank) as integer)] as below_mw
    from slots
    cross join settings
    where slots.days > 0
)

select
    series_key,
    case when is_summer then 'summer' else 'winter' end as season,
    year,
    half_hour,
    above_mw - (rank - floor(rank)) * (above_mw - below_mw) as underlying_mw,
    coalesce(pv_per_mw, 0) as pv_per_mw,
    coalesce(embedded_mw, 0) as embedded_mw
from ranked
