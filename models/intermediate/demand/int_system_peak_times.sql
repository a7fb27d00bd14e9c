-- When each region's seasonal peak fell, delivered and underlying.
with systems as (
    select * from {{ ref('int_series') }}
    where series_kind = 'system'
)

select
    systems.region_key,
    calendar.season,
    calendar.year,
    arg_max(peaks.delivered_peak_at, (peaks.delivered_peak_mw, -epoch(peaks.date))) as delivered_peak_at,
    arg_max(peaks.underlying_peak_at, (peaks.underlying_peak_mw, -epoch(peaks.date))) as underlying_peak_at
from {{ ref('int_daily_peaks') }} as peaks
inner join systems on peaks.series_key = systems.series_key
inner join {{ ref('int_calendar') }} as calendar on peaks.date = calendar.date
where calendar.season != 'shoulder'
group by all
