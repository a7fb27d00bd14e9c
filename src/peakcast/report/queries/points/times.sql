select connection_point, season, year, scenario, peak_mw, peak_time, minimum_time, minimum_month
from fct_future_seasons
where poe = 50
order by all
