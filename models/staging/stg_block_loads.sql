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
    in_system_forecast,
    stage,
    utilisation,
    ramp_years,
    source_file,
    source_line
from {{ source('raw', 'block_loads') }}
