-- What each demand meter reported on each day, before any cleaning.
{{ config(pre_hook="{{ join_as_written() }}", post_hook="{{ join_freely() }}") }}

with streams as (
    select distinct stream_key from {{ ref('int_reading_sources') }}
    where not is_generation
),

half_hours as (
    select * from {{ ref('int_half_hour_means') }}
    where stream_key in (select streams.stream_key from streams)
)

select
    stream_key,
    cast(starts_at as date) as date,
    cast(count(*) as integer) as half_hours,
    cast(count(case when mw = 0 then 1 end) as integer) as zeros,
    max(mw) as peak_mw,
    arg_max(starts_at, {{ earliest_first('mw', half_hour('starts_at')) }}) as peak_at,
    max(mw, 3)[-1] as third_highest_mw,
    min(mw) as minimum_mw,
    list(mw order by starts_at) as readings_mw
from half_hours
group by all
