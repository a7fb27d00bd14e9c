-- The points that are forecast in their own right. A parent with no meter is summed from them afterwards.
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
    is_registered,
    ancestors,
    suppliers,
    summed_in,
    len(suppliers) = 0 as counts_in_system
from {{ source('raw', 'connection_points') }}
where not is_summed
