-- One row a stream and day, with its 48 half hours as a list, so that later joins are made once a day.
{{ config(meta={'stored_as': 'batches'}) }}

with streams as (
    select distinct
        stream_key,
        role
    from {{ ref('int_reading_sources') }}
),

half_hours as (
    select
        *,
        epoch_us(starts_at) // 86400000000 as day_number,
        cast({{ half_hour('starts_at') }} as tinyint) as half_hour
    from {{ ref('int_half_hour_means') }}
),

days as (
    select
        stream_key,
        day_number,
        list(half_hour) as half_hours,
        list(mw) as mw,
        list(half_hour) filter (where mvar is not null) as mvar_half_hours,
        list(mvar) filter (where mvar is not null) as mvar
    from half_hours
    group by all
)

select
    days.stream_key,
    streams.role,
    date '1970-01-01' + cast(days.day_number as integer) as date,
    {{ day_list('days.mw', 'days.half_hours') }} as readings_mw,
    {{ day_list('days.mvar', 'days.mvar_half_hours') }} as readings_mvar
from days
inner join streams on days.stream_key = streams.stream_key
