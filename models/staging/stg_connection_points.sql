select
    connection_point,
    region,
    area,
    load_class,
    latitude,
    longitude,
    weather_station,
    customers,
    residential_customers,
    rating_mva,
    power_factor,
    retired_on,
    is_direct_customer,
    is_registered
from {{ source('raw', 'connection_points') }}
