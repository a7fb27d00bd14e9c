select
    connection_point,
    season,
    start_date,
    normal_mva,
    firm_mva,
    transfer_mva,
    reverse_mva
from {{ source('raw', 'ratings') }}
