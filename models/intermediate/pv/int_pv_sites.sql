-- PV is modelled on a half-degree grid, at the point's coordinates, else at the middle of its region's,
-- else at the time zone's city.
with settings as (
    select * from {{ ref('settings') }}
),

points as (
    select * from {{ ref('stg_connection_points') }}
),

located as (
    select
        points.connection_point,
        points.latitude is not null and points.longitude is not null as has_coordinates,
        round(2 * coalesce(points.latitude, median(points.latitude) over region, settings.zone_latitude))
        / 2 as latitude,
        round(2 * coalesce(points.longitude, median(points.longitude) over region, settings.zone_longitude))
        / 2 as longitude
    from points
    cross join settings
    window region as (partition by points.region)
)

select
    *,
    cast((latitude + 90) * 2 * 1000 + (longitude + 180) * 2 as integer) as site_id
from located
where
    'point:'
    || connection_point in (select lines.owner_id from {{ ref('int_pv_capacity_lines') }} as lines)
