-- POE10 in the first and the last year.
select connection_point, season, year, share_of_hours, demand_mw
from fct_load_duration
where poe = 10
qualify year in (min(year) over (partition by season), max(year) over (partition by season))
order by all
