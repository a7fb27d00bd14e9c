-- Depending on the release means that this is built only if the gate has passed.
select
    demand.connection_point,
    demand.year,
    demand.non_coincident_mw as poe10_mw,
    published.release_id
from {{ ref('peakcast', 'fct_max_demand') }} as demand
cross join {{ ref('peakcast', 'release') }} as published
where demand.season = 'summer' and demand.scenario = 'medium' and demand.poe = 10
