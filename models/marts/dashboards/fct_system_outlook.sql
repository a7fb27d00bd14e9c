-- Seasons, scenarios and POE levels are columns, so that a chart by year cannot add them together.
select
    region,
    year,
    max(demand_mw) filter (where (season, scenario, poe) = ('summer', 'medium', 10))
        as summer_poe10_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('summer', 'medium', 50))
        as summer_poe50_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('summer', 'medium', 90))
        as summer_poe90_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('summer', 'low', 50))
        as summer_low_poe50_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('summer', 'high', 50))
        as summer_high_poe50_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('winter', 'medium', 10))
        as winter_poe10_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('winter', 'medium', 50))
        as winter_poe50_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('winter', 'medium', 90))
        as winter_poe90_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('winter', 'low', 50))
        as winter_low_poe50_mw,
    max(demand_mw) filter (where (season, scenario, poe) = ('winter', 'high', 50))
        as winter_high_poe50_mw
from {{ ref('fct_system_demand') }}
group by region, year
