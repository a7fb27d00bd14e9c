select
    connection_point,
    season,
    year,
    scenario,
    poe,
    mw,
    customer,
    submission,
    customer_type,
    basis,
    source_file,
    source_line
from {{ source('raw', 'customer_forecasts') }}
