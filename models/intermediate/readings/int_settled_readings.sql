-- Where files overlap, each half hour is taken from one file: the one that covers most of it, then the
-- one with the higher precedence.
{{ config(meta={'stored_as': 'batches'}) }}

with contested_sources as (
    select * from {{ ref('int_reading_sources') }}
    where is_contested
),

readings as (
    {{ on_standard_time('contested_sources') }}
),

pieces as (
    {{ split_at_half_hours('readings') }}
),

by_file as (
    select
        stream_key,
        is_generation,
        channel,
        rank_in_stream,
        half_hour_at,
        least(sum(minutes_inside), 30) as minutes,
        {{ interval_sum('mw * minutes_inside') }} / sum(minutes_inside) as mw,
        {{ interval_sum('mvar * minutes_inside') }} / sum(minutes_inside) as mvar
    from pieces
    group by all
)

select
    stream_key,
    is_generation,
    channel,
    half_hour_at as starts_at,
    cast(max(minutes) as integer) as minutes,
    arg_max(mw, minutes * 1000000 + rank_in_stream) as mw,
    arg_max_null(mvar, minutes * 1000000 + rank_in_stream) as mvar,
    cast(count(*) as integer) as copies,
    min(mw) as lowest_mw,
    max(mw) as highest_mw
from by_file
group by all
