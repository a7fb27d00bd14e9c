select
    connection_point,
    season,
    station,
    variables,
    exclude_from,
    exclude_to
from {{ source('raw', 'history_overrides') }}
