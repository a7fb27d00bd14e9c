with levels as (
    select
        connection_point,
        season,
        year,
        poe,
        unnest(duration, recursive := true) -- noqa: AL03
    from {{ ref('int_point_futures') }}
    where duration is not null
)

select
    connection_point,
    season,
    year,
    poe,
    share as share_of_hours,
    mw as demand_mw
from levels
