select
    source_id,
    starts_at,
    is_second_pass,
    minutes,
    mw,
    mvar
from {{ source('raw', 'readings') }}
