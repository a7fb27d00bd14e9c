-- A point's PV capacity is its own where stated, else its share of its region's by residential customers.
-- Where only a trace is given, each year's highest output stands in for capacity. A part year may
-- lack the sunniest months, so it counts only if no year has more.
with weights as (
    select * from {{ ref('int_sharing_weights') }}
),

supplied as (
    select
        connection_point,
        case when connection_point is null then region end as region,
        date,
        mw,
        'stated' as capacity_source
    from {{ ref('stg_pv_capacity') }}
),

traces as (
    select distinct
        stream_key,
        connection_point,
        case when connection_point is null then region end as region
    from {{ ref('int_reading_sources') }}
    where role = 'pv'
),

trace_years as (
    select
        traces.connection_point,
        traces.region,
        make_date(year(output.date), 7, 1) as date,
        max(list_max(output.readings_mw)) / any_value(settings.pv_performance_ratio) as mw,
        count(distinct month(output.date)) as months
    from {{ ref('int_stream_days') }} as output
    inner join traces on output.stream_key = traces.stream_key
    anti join supplied
        on
            traces.connection_point is not distinct from supplied.connection_point
            and traces.region is not distinct from supplied.region
    cross join {{ ref('settings') }} as settings
    where output.role = 'pv'
    group by all
),

inferred as (
    select
        * exclude (months),
        'inferred_from_trace' as capacity_source
    from trace_years
    qualify months = max(months) over (partition by connection_point, region)
),

capacities as (
    select * from supplied
    union all
    select * from inferred
),

-- A region whose points state their own capacity is not given one from its trace as well.
regional as (
    select * from capacities
    where
        region is not null
        and (
            capacity_source = 'stated'
            or region not in (
                select weights.region from weights
                inner join supplied on weights.connection_point = supplied.connection_point
            )
        )
),

-- A point's roofs are its neighbours' before it opens and after it retires.
dated_weights as (
    select
        regional.region,
        regional.date,
        regional.mw,
        weights.connection_point,
        weights.counts_in_system,
        if(
            weights.retired_on <= regional.date or weights.counts_from > regional.date,
            0,
            weights.residential_weight
        ) as weight
    from regional
    inner join weights on regional.region = weights.region
    where weights.residential_weight > 0
),

region_weights as (
    select
        region,
        date,
        {{ exact_sum('if(counts_in_system, weight, 0)') }} as weight
    from dated_weights
    group by all
),

shared as (
    select
        dated_weights.connection_point,
        dated_weights.date,
        dated_weights.mw * dated_weights.weight / region_weights.weight as mw,
        'share_of_region' as capacity_source
    from dated_weights
    inner join region_weights using (region, date)
    anti join capacities as own on dated_weights.connection_point = own.connection_point
    where
        region_weights.weight > 0
        -- A parent takes the sum of its children's own capacity.
        and dated_weights.connection_point not in (
            select unnest(points.suppliers) from {{ ref('stg_connection_points') }} as points
            semi join capacities on points.connection_point = capacities.connection_point
        )
)

select
    'point:' || connection_point as owner_id,
    date,
    mw,
    capacity_source
from capacities
where connection_point is not null
union all
select
    'point:' || connection_point as owner_id,
    date,
    mw,
    capacity_source
from shared
union all
select
    'region:' || region as owner_id,
    date,
    mw,
    capacity_source
from regional
