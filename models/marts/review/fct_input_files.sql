select
    file,
    role,
    layout,
    status,
    sha256,
    cast(bytes as bigint) as size_bytes,
    note
from {{ ref('stg_input_files') }}
