table: fct_headroom
key: [connection_point, season, year, scenario]
required: [is_rated]
rows_at_least: select count(*) from fct_future_seasons where poe = 50
