select
    connection_point,
    season,
    year,
    poe,
    unnest(duration_shares) as share_of_hours,
    unnest(duration_mw) as demand_mw
from {{ ref('int_point_futures') }}
where duration_mw is not null
