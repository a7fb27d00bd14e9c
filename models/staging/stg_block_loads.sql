select
    connection_point,
    start_date,
    end_date,
    mw,
    season,
    probability,
    scenario,
    description,
    gwh,
    source_file,
    source_line
from {{ source('raw', 'block_loads') }}
