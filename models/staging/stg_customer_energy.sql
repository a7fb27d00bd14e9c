select
    connection_point,
    year,
    scenario,
    gwh,
    source_file,
    source_line
from {{ source('raw', 'customer_energy') }}
