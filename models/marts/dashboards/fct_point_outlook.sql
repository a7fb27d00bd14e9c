-- Seasons and POE levels are columns, so that a chart by year cannot add them together. Nor can it add
-- a parent to its children, since only the points that count in the system have a coincident figure.
with forecast as (
    select
        *,
        if(counts_in_system, coincident_mw, null) as system_mw
    from {{ ref('fct_max_demand') }}
)

select
    connection_point,
    region,
    year,
    max(non_coincident_mw) filter (where season = 'summer' and poe = 10) as summer_poe10_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'summer' and poe = 50) as summer_poe50_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'winter' and poe = 10) as winter_poe10_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'winter' and poe = 50) as winter_poe50_non_coincident_mw,
    max(system_mw) filter (where season = 'summer' and poe = 10) as summer_poe10_coincident_mw,
    max(system_mw) filter (where season = 'summer' and poe = 50) as summer_poe50_coincident_mw,
    max(system_mw) filter (where season = 'winter' and poe = 10) as winter_poe10_coincident_mw,
    max(system_mw) filter (where season = 'winter' and poe = 50) as winter_poe50_coincident_mw
from forecast
where scenario = 'medium'
group by connection_point, region, year
