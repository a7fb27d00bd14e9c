-- Points are cleaned in batches, which run side by side. Neighbours share a batch, so that most of an
-- area's sum is made within it. The size is a power of two, so that it seldom changes as readings are added.
with metered as (
    select
        connection_point,
        sum(readings) as readings
    from {{ ref('stg_reading_sources') }}
    where connection_point is not null
    group by all
),

size as (
    select
        any_value(settings.compute_batch_readings) / avg(metered.readings) as most_points,
        greatest(power(2, floor(log2(most_points))), 1) as points
    from metered
    cross join {{ ref('settings') }} as settings
)

select
    points.connection_point,
    cast(
        floor(
            (row_number() over (order by points.region, points.area, points.connection_point) - 1)
            / size.points
        ) as integer
    ) as batch
from {{ ref('stg_connection_points') }} as points
semi join metered using (connection_point)
cross join size
