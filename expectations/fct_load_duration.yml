table: fct_load_duration
key: [connection_point, season, year, poe, share_of_hours]
required: [demand_mw]
rows_at_least: select count(*) from fct_future_seasons where scenario = 'medium'
