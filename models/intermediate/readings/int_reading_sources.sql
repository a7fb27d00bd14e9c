-- A stream is all the readings of one meter, generator or trace, from however many files.
-- Only the sources that need it take the slower routes through settling and averaging.
with settings as (
    select * from {{ ref('settings') }}
),

sources as (
    select
        *,
        coalesce(connection_point, region) as owner,
        connection_point is null as is_regional,
        row_number() over (partition by role, owner, is_regional order by precedence) as rank_in_stream
    from {{ ref('stg_reading_sources') }}
),

clocks as (
    select distinct clock from sources
),

-- A source overlaps another if it starts before the latest end so far, which spares comparing every pair.
-- Spans on different clocks can be up to a day apart, so that end is kept as each clock sees it.
reaches as (
    select
        sources.source_id,
        max(sources.last_at + to_days(cast(sources.clock != clocks.clock as integer))) over (
            partition by sources.role, sources.owner, sources.is_regional, sources.channel, clocks.clock
            order by sources.first_at, sources.source_id
            rows between unbounded preceding and 1 preceding
        ) as earlier_last_at
    from sources
    cross join clocks
    qualify sources.clock = clocks.clock
),

streams as (
    select
        sources.role,
        sources.owner,
        sources.is_regional,
        coalesce(bool_or(sources.first_at < reaches.earlier_last_at), false) as is_contested,
        count(distinct sources.channel) > 1 as has_channels,
        bool_and(sources.is_half_hourly) as is_all_half_hourly
    from sources
    inner join reaches on sources.source_id = reaches.source_id
    group by all
)

select
    sources.source_id,
    hash(md5(concat((streams.role, streams.owner, streams.is_regional)))) as stream_key,
    coalesce(batches.batch, 0) as batch,
    sources.role,
    sources.connection_point,
    sources.region,
    sources.channel,
    sources.clock,
    sources.rank_in_stream,
    sources.role in ('embedded', 'pv') as is_generation,
    streams.is_contested,
    streams.has_channels,
    streams.is_contested
    or streams.has_channels
    or not streams.is_all_half_hourly
    or (sources.clock = 'utc' and settings.standard_offset_minutes % 30 != 0) as needs_averaging
from sources
inner join streams
    on
        sources.role = streams.role
        and sources.owner = streams.owner
        and sources.is_regional = streams.is_regional
left join {{ ref('int_point_batches') }} as batches on sources.connection_point = batches.connection_point
cross join settings
