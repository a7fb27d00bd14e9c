select
    connection_point,
    region,
    season,
    year,
    scenario,
    poe,
    non_coincident_mw,
    coincident_mw,
    unreconciled_mw,
    diversity_factor,
    applied_factor as scaling_factor,
    is_reconciled,
    repair,
    origin_year,
    added_mw,
    is_direct_customer
from {{ ref('int_published_forecast') }}
