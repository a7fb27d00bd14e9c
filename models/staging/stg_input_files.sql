select
    file,
    role,
    layout,
    status,
    sha256,
    bytes,
    note
from {{ source('raw', 'files') }}
