-- How each point's energy was reached from its region's.
select
    connection_point,
    region,
    area,
    year,
    scenario,
    method,
    base_year,
    is_base_complete,
    base_gwh,
    by_drivers_gwh,
    by_trend_gwh,
    trend_weight,
    allocated_gwh,
    block_loads_gwh,
    transfers_gwh,
    generation_gwh,
    delivered_gwh,
    customer_forecast_gwh
from {{ ref('int_customer_energy') }}
