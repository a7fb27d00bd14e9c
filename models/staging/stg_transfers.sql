select
    from_point,
    to_point,
    start_date,
    end_date,
    mw,
    season,
    description,
    source_file,
    source_line
from {{ source('raw', 'transfers') }}
