select
    forecaster,
    vintage,
    connection_point,
    region,
    season,
    year,
    poe,
    mw
from {{ source('raw', 'past_forecasts') }}
