select
    kind,
    season,
    connection_point,
    half_hour,
    share
from {{ source('raw', 'profiles') }}
