select
    connection_point,
    region,
    area,
    load_class,
    latitude,
    longitude,
    customers,
    residential_customers,
    rating_mva,
    power_factor,
    retired_on,
    parent,
    ancestors,
    is_summed,
    len(suppliers) = 0 and not is_summed as counts_in_system
from {{ source('raw', 'connection_points') }}
