-- What each demand meter reported on each day, before any cleaning.
{{ config(meta={'stored_as': 'batches'}) }}

select
    stream_key,
    date,
    cast(list_count(readings_mw) as integer) as half_hours,
    cast(len(list_filter(readings_mw, lambda mw: mw = 0)) as integer) as zeros,
    list_max(readings_mw) as peak_mw,
    {{ half_hour_start('date', '(list_position(readings_mw, peak_mw) - 1)') }} as peak_at,
    list_aggregate(readings_mw, 'max', 3)[-1] as third_highest_mw,
    list_min(readings_mw) as minimum_mw,
    list_avg(readings_mw) as mean_mw,
    list_avg(readings_mw[:10]) as night_mw,
    -- Without the last hour, which under daylight saving belongs to the next local day.
    hash(readings_mw[:46]) as shape
from {{ ref('int_stream_days') }}
where role in ('meter', 'system')
