select
    forecaster,
    vintage,
    region,
    year,
    driver,
    value
from {{ source('raw', 'past_outlooks') }}
