table: fct_constraint_outlook
key: [connection_point, season, scenario, limit_kind]
required: [status]
rows_at_least: select count(distinct (connection_point, season, scenario)) from fct_future_seasons where peak_mw > 0
