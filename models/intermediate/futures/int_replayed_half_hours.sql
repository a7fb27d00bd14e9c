-- The half hours that futures may be built from.
{{ config(meta={'stored_as': 'view'}) }}

select
    days.series_key,
    days.date,
    days.pv_capacity_mw,
    days.delivered_mw,
    days.underlying_mw,
    days.pv_per_mw,
    days.embedded_mw
from {{ ref('int_series_half_hours') }} as days
inner join {{ ref('int_replayed_series') }} as series using (series_key)
where not coalesce(list_contains(series.excluded_dates, days.date), false)
