table: fct_min_demand
key: [connection_point, season, year, poe]
required: [minimum_mw]
rows_at_least: select count(*) from fct_future_seasons where scenario = 'medium'
