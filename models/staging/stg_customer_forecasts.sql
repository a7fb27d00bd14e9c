select
    coalesce('point:' || connection_point, 'area:' || region || '/' || area) as series_id,
    connection_point,
    region,
    area,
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
