select
    region,
    area,
    year,
    scenario,
    driver,
    value
from {{ source('raw', 'drivers') }}
