select
    connection_point,
    season,
    trend,
    growth_rate,
    growth_from,
    start,
    start_mw,
    station,
    variables,
    exclude_from,
    exclude_to,
    reason,
    source_file,
    source_line
from {{ source('raw', 'overrides') }}
