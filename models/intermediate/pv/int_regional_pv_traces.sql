-- A region's PV trace per MW installed: over its stated capacity, else over the sum of its points'.
with lines as (
    select * from {{ ref('int_pv_capacity_lines') }}
),

points as (
    select * from {{ ref('int_series') }}
    where regional_pv_key is not null
),

traces as (
    select * from {{ ref('int_stream_days') }}
    where role = 'pv' and stream_key in (select points.regional_pv_key from points)
),

owners as (
    select distinct
        regional_pv_key as stream_key,
        case
            when 'region:' || region in (select lines.owner_id from lines) then 'region:' || region
            else series_id
        end as owner_id
    from points
    where counts_in_system
),

capacities as (
    select
        traces.stream_key,
        traces.date,
        {{ exact_sum(capacity_on('lines', 'traces.date')) }} as mw
    from traces
    inner join owners on traces.stream_key = owners.stream_key
    asof join lines on owners.owner_id = lines.owner_id and traces.date >= lines.from_date
    group by all
)

select
    traces.stream_key,
    traces.date,
    list_transform(traces.readings_mw, lambda output_mw: output_mw / capacities.mw) as output_per_mw
from traces
inner join capacities on traces.stream_key = capacities.stream_key and traces.date = capacities.date
where capacities.mw > 0
