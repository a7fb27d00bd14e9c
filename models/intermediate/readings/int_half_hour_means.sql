-- Every stream becomes half-hour means on standard time. Shorter readings are averaged, if they cover at
-- least half of the half hour; longer ones fill each of their half hours; channels add up.
{{ config(meta={'stored_as': 'view'}) }}

with sources as materialized (
    select * from {{ ref('int_reading_sources') }}
),

half_hourly_sources as (
    select * from sources
    where not needs_averaging
),

half_hourly_readings as (
    {{ on_standard_time('half_hourly_sources') }}
),

-- Most streams have one channel, and are spared a second pass to add channels up.
{% for kind, condition in [('single', 'not has_channels'), ('channel', 'has_channels')] %}
    {{ kind }}_sources as (
        select * from sources
        where needs_averaging and not is_contested and {{ condition }}
    ),

    {{ kind }}_readings as (
        {{ on_standard_time(kind ~ '_sources') }}
    ),

    {{ kind }}_pieces as (
        {{ split_at_half_hours(kind ~ '_readings') }}
    ),

    {{ kind }}_means as (
        select
            stream_key,
            is_generation,
            {{ 'channel,' if kind == 'channel' }}
            half_hour_at as starts_at,
            {{ interval_sum('mw * minutes_inside') }} / sum(minutes_inside) as mw,
            {{ interval_sum('mvar * minutes_inside') }} / sum(minutes_inside) as mvar
        from {{ kind }}_pieces
        group by all
        having sum(minutes_inside) >= 15
    ),
{% endfor %}

channels as (
    select * from channel_means
    union all by name
    select * from {{ ref('int_settled_readings') }}
    where minutes >= 15 and stream_key in (select sources.stream_key from sources)
)

select
    stream_key,
    is_generation,
    starts_at,
    mw,
    mvar
from half_hourly_readings
union all
select * from single_means
union all
select
    stream_key,
    is_generation,
    starts_at,
    {{ interval_sum('mw') }} as mw,
    {{ interval_sum('mvar') }} as mvar
from channels
group by all
