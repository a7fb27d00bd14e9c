select
    kind,
    half_hour,
    share
from {{ source('raw', 'profiles') }}
