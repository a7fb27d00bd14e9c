-- Each day's demand as metered, as cleaned, and as adjusted: underlying demand on the last year's network.
{{ config(meta={'stored_as': 'batches'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

series as (
    select * from {{ ref('int_series') }}
),

excluded_days as (
    select distinct
        'point:' || overrides.connection_point as series_id,
        calendar.date
    from {{ ref('stg_history_overrides') }} as overrides
    inner join {{ ref('int_calendar') }} as calendar
        on
            calendar.date between overrides.exclude_from and coalesce(
                overrides.exclude_to, overrides.exclude_from
            )
    where coalesce(overrides.season, calendar.season) = calendar.season
)

select
    series.series_id,
    peaks.date,
    calendar.season,
    calendar.year,
    peaks.half_hours >= 48 * settings.cleaning_min_day_coverage and excluded_days.date is null as is_usable,
    excluded_days.date is not null as is_excluded,
    peaks.half_hours,
    case when series.meter_key is null then peaks.delivered_peak_mw else metered.peak_mw end
        as metered_peak_mw,
    peaks.delivered_peak_mw,
    peaks.delivered_peak_at,
    peaks.mvar_at_peak,
    peaks.underlying_peak_mw,
    peaks.underlying_peak_at,
    peaks.underlying_peak_mw + coalesce(restatements.restatement_mw, 0) as adjusted_peak_mw,
    peaks.delivered_mean_mw,
    peaks.delivered_mean_mw + peaks.embedded_mean_mw as native_mean_mw,
    native_mean_mw + peaks.pv_mean_mw as underlying_mean_mw,
    coalesce(restatements.restatement_mw, 0) as restatement_mw,
    coalesce(restatements.year_round_mw, 0) as year_round_restatement_mw,
    peaks.pv_capacity_mw
from {{ ref('int_daily_peaks') }} as peaks
inner join series on peaks.series_key = series.series_key
inner join {{ ref('int_calendar') }} as calendar on peaks.date = calendar.date
left join {{ ref('int_cleaned_days') }} as metered
    on series.meter_key = metered.stream_key and peaks.date = metered.date
left join {{ ref('int_restatements') }} as restatements
    on series.series_id = restatements.series_id and peaks.date = restatements.date
left join excluded_days on series.series_id = excluded_days.series_id and peaks.date = excluded_days.date
cross join settings
