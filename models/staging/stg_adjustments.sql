select
    connection_point,
    region,
    kind,
    year,
    mw,
    season,
    scenario,
    source_file,
    source_line
from {{ source('raw', 'adjustments') }}
