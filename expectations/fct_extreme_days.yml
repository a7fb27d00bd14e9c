table: fct_extreme_days
key: [connection_point, season, year, day, time_of_day]
required: [underlying_mw, delivered_mw]
rows_at_least: select 96 * count(distinct (connection_point, season)) from fct_future_seasons
