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
    is_direct_customer,
    counts_in_system
from {{ ref('int_every_level') }}
