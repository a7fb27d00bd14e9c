table: fct_min_demand_accuracy
key: [season, horizon]
required: [mae_mw]
rows_at_least: select least(count(*), 1) from int_minimum_errors
