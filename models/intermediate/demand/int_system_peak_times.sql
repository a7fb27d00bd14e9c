-- When the seasonal peak fell, delivered and underlying, in each region and at each metered parent.
select
    peaks.series_key as supplier_key,
    calendar.season,
    calendar.year,
    arg_max(peaks.delivered_peak_at, (peaks.delivered_peak_mw, -epoch(peaks.date))) as delivered_peak_at,
    arg_max(peaks.underlying_peak_at, (peaks.underlying_peak_mw, -epoch(peaks.date))) as underlying_peak_at
from {{ ref('int_daily_peaks') }} as peaks
semi join {{ ref('int_series') }} as series on peaks.series_key = series.supplier_key
inner join {{ ref('int_calendar') }} as calendar on peaks.date = calendar.date
where calendar.season != 'shoulder'
group by all
