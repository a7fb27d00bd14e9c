select
    connection_point,
    season,
    scenario,
    poe,
    coalesce(arg_min(rating_mva, year) filter (where headroom_mva < 0), arg_max(rating_mva, year))
        as rating_mva,
    min(year) filter (where headroom_mva < 0) as first_overload_year,
    max(utilisation) as highest_utilisation,
    max(load_at_risk_mw) as highest_load_at_risk_mw
from {{ ref('fct_capacity') }}
where rating_mva is not null
group by all
