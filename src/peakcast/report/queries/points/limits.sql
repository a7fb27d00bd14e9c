-- Each limit at the level that it is judged at.
select
    connection_point,
    season,
    year,
    scenario,
    limit_kind,
    limit_mva,
    demand_mva,
    hours_over + shoulder_hours_over as hours_over,
    energy_over_mwh + shoulder_energy_over_mwh as energy_over_mwh,
    power_factor
from fct_constraints
where poe = if(limit_kind = 'reverse', 90, 10)
order by all
