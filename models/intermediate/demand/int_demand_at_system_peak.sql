-- Every series' demand in the half hour of its region's seasonal peak, delivered and underlying.
{{ config(pre_hook="{{ join_as_written() }}", post_hook="{{ join_freely() }}") }}

with series as materialized (
    select * from {{ ref('int_series') }}
),

system_peaks as materialized (
    select
        series.region_key,
        calendar.season,
        calendar.year,
        arg_max(peaks.delivered_peak_at, (peaks.delivered_peak_mw, -epoch(peaks.date))) as delivered_peak_at,
        arg_max(peaks.underlying_peak_at, (peaks.underlying_peak_mw, -epoch(peaks.date)))
            as underlying_peak_at
    from {{ ref('int_daily_peaks') }} as peaks
    inner join series on peaks.series_key = series.series_key
    inner join {{ ref('int_calendar') }} as calendar on peaks.date = calendar.date
    where series.series_kind = 'system' and calendar.season != 'shoulder'
    group by all
),

peak_times as (
    select unnest([delivered_peak_at, underlying_peak_at]) as starts_at from system_peaks
),

half_hours as (
    {{ series_half_hours('series', only_at='peak_times') }}
)

select
    series.region_key,
    series.series_id,
    system_peaks.season,
    system_peaks.year,
    system_peaks.delivered_peak_at,
    max(half_hours.delivered_mw) filter (where half_hours.starts_at = system_peaks.delivered_peak_at)
        as delivered_mw,
    max(half_hours.sum_of_points_mw) filter (where half_hours.starts_at = system_peaks.delivered_peak_at)
        as sum_of_points_mw,
    max(half_hours.underlying_mw) filter (where half_hours.starts_at = system_peaks.underlying_peak_at)
        as underlying_mw
from half_hours
inner join series on half_hours.series_key = series.series_key
inner join system_peaks
    on
        series.region_key = system_peaks.region_key
        and half_hours.starts_at in (system_peaks.delivered_peak_at, system_peaks.underlying_peak_at)
group by all
