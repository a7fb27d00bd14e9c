-- A point is in service from its first day with load to its last.
with points as (
    select * from {{ ref('stg_connection_points') }}
),

meters as (
    select distinct
        stream_key,
        connection_point
    from {{ ref('int_reading_sources') }}
    where role = 'meter'
),

spans as (
    select
        stream_key,
        min(date) as first_load_on,
        max(date) as last_load_on,
        max(date) filter (where fault is null) as last_whole_day_on,
        arg_min(typical_mw, date) as first_typical_mw
    from {{ ref('int_cleaned_days') }}
    where fault is distinct from 'no_load'
    group by stream_key
)

select
    points.connection_point,
    points.region,
    points.retired_on,
    points.counts_in_system,
    meters.stream_key,
    spans.first_load_on,
    spans.last_load_on,
    spans.last_whole_day_on,
    spans.first_typical_mw
from points
left join meters on points.connection_point = meters.connection_point
left join spans on meters.stream_key = spans.stream_key
