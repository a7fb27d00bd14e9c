select
    region,
    season,
    year,
    scenario,
    poe,
    mw
from {{ source('raw', 'system_forecast') }}
