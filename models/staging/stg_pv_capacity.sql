select
    connection_point,
    region,
    date,
    mw,
    source_file,
    source_line
from {{ source('raw', 'pv_capacity') }}
