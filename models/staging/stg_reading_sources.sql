select
    source_id,
    role,
    connection_point,
    region,
    channel,
    clock,
    file,
    layout,
    unit,
    precedence,
    first_at,
    last_at,
    readings,
    is_half_hourly
from {{ source('raw', 'reading_sources') }}
