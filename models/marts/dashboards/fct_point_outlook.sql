-- Seasons and POE levels are columns, so that a chart by year cannot add them together.
select
    connection_point,
    region,
    year,
    max(non_coincident_mw) filter (where season = 'summer' and poe = 10) as summer_poe10_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'summer' and poe = 50) as summer_poe50_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'winter' and poe = 10) as winter_poe10_non_coincident_mw,
    max(non_coincident_mw) filter (where season = 'winter' and poe = 50) as winter_poe50_non_coincident_mw,
    max(coincident_mw) filter (where season = 'summer' and poe = 10) as summer_poe10_coincident_mw,
    max(coincident_mw) filter (where season = 'summer' and poe = 50) as summer_poe50_coincident_mw,
    max(coincident_mw) filter (where season = 'winter' and poe = 10) as winter_poe10_coincident_mw,
    max(coincident_mw) filter (where season = 'winter' and poe = 50) as winter_poe50_coincident_mw
from {{ ref('fct_max_demand') }}
where scenario = 'medium'
group by connection_point, region, year
