-- Points, areas and regions' systems all pass through the same daily and seasonal models.
-- `series_key` stands for `series_id` among half hours, where a number is much faster than a name.
with points as (
    select * from {{ ref('stg_connection_points') }}
),

streams as (
    select distinct
        stream_key,
        batch,
        role,
        connection_point,
        region
    from {{ ref('int_reading_sources') }}
),

point_streams as (
    select
        connection_point,
        max(batch) as batch,
        max(stream_key) filter (where role = 'meter') as meter_key,
        max(stream_key) filter (where role = 'embedded') as embedded_key,
        max(stream_key) filter (where role = 'pv') as own_pv_key
    from streams
    group by connection_point
),

region_streams as (
    select
        region,
        max(stream_key) filter (where role = 'system') as meter_key,
        max(stream_key) filter (where role = 'pv') as regional_pv_key
    from streams
    where connection_point is null
    group by region
),

solar_stations as (
    select distinct station from {{ ref('int_solar_days') }}
),

point_series as (
    select
        'point:' || points.connection_point as series_id,
        'point' as series_kind,
        points.connection_point as name,
        points.region,
        points.area,
        points.load_class,
        points.weather_station,
        points.counts_in_system,
        'point:' || points.suppliers[1] as supplier_id,
        point_streams.meter_key,
        point_streams.embedded_key,
        point_streams.own_pv_key,
        region_streams.regional_pv_key,
        sites.site_id,
        case when sites.site_id is not null then coalesce(solar_stations.station, '') end as solar_station,
        coalesce(point_streams.batch, 0) as batch
    from points
    left join point_streams on points.connection_point = point_streams.connection_point
    left join region_streams on points.region = region_streams.region
    left join {{ ref('int_pv_sites') }} as sites on points.connection_point = sites.connection_point
    left join solar_stations on points.weather_station = solar_stations.station
),

area_series as (
    select
        'area:' || region || '/' || area as series_id,
        'area' as series_kind,
        area as name,
        region,
        area,
        max(batch) as batch
    from point_series
    where area is not null and counts_in_system
    group by all
),

-- A region's own streams are in batch 0.
system_series as (
    select distinct
        'system:' || region as series_id,
        'system' as series_kind,
        region as name,
        region,
        region_streams.meter_key,
        0 as batch
    from points
    full join region_streams using (region)
),

series as (
    select * from point_series
    union all by name
    select * from area_series
    union all by name
    select * from system_series
)

select
    *,
    hash(md5(series_id)) as series_key,
    hash(md5('system:' || region)) as region_key,
    -- A point's diversity is measured at the peak of the meter above it.
    hash(md5(coalesce(supplier_id, 'system:' || region))) as supplier_key
from series
