select
    region,
    year,
    sector,
    gwh
from {{ source('raw', 'sector_energy') }}
