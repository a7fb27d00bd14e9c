-- A season's peak-day profile is a high percentile of underlying demand in each half hour. PV and embedded
-- generation take their median on the season's highest days.
{{ config(meta={'stored_as': 'batches'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

series as (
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

days as (
    select
        days.series_key,
        days.delivered_mw,
        days.underlying_mw,
        days.pv_per_mw,
        days.embedded_mw,
        calendar.season_ends_on,
        highest_days.date is not null as is_highest
    from {{ ref('int_series_half_hours') }} as days
    inner join calendar on days.date = calendar.date
    semi join series on days.series_key = series.series_key
    left join highest_days on days.series_key = highest_days.series_key and days.date = highest_days.date
),

half_hours as (
    select
        series_key,
        season_ends_on,
        unnest(cast(range(48) as integer[])) as half_hour,
        unnest(underlying_mw) as underlying_mw
    from days
),

-- Only the highest values are kept, which is all that a high percentile needs and far lighter than sorting.
slots as (
    select
        series_key,
        season_ends_on,
        half_hour,
        count(underlying_mw) as days,
        max(underlying_mw, 12) as highest_mw
    from half_hours
    group by all
),

highest_half_hours as (
    select
        series_key,
        season_ends_on,
        embedded_mw is not null as has_generator,
        unnest(cast(range(48) as integer[])) as half_hour,
        unnest(delivered_mw) as delivered_mw,
        unnest(pv_per_mw) as pv_per_mw,
        unnest(embedded_mw) as embedded_mw
    from days
    where is_highest
),

generation as (
    select
        series_key,
        season_ends_on,
        half_hour,
        median(coalesce(pv_per_mw, 0)) as pv_per_mw,
        median(if(has_generator, embedded_mw, 0)) as embedded_mw
    from highest_half_hours
    where delivered_mw is not null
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
    ranked.series_key,
    calendar.season,
    calendar.year,
    ranked.half_hour,
    ranked.above_mw - (ranked.rank - floor(ranked.rank)) * (ranked.above_mw - ranked.below_mw) as underlying_mw,
    coalesce(generation.pv_per_mw, 0) as pv_per_mw,
    coalesce(generation.embedded_mw, 0) as embedded_mw
from ranked
left join generation using (series_key, season_ends_on, half_hour)
inner join calendar on ranked.season_ends_on = calendar.date
