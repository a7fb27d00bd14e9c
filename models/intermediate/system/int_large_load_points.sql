-- Direct customers and heavy industry follow their own plans, not the economy.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

declared as (
    select distinct connection_point from {{ ref('stg_customer_forecasts') }}
    where customer_type = 'direct'
),

points as (
    select
        points.connection_point,
        points.region,
        points.load_class,
        coalesce(points.is_direct_customer, false) or declared.connection_point is not null
            as is_direct_customer,
        points.retired_on,
        points.counts_in_system
    from {{ ref('stg_connection_points') }} as points
    left join declared on points.connection_point = declared.connection_point
)

select points.*
from points
cross join settings
where points.is_direct_customer or list_contains(settings.system_large_load_classes, points.load_class)
