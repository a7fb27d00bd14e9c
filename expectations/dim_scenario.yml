table: dim_scenario
key: [scenario]
required: [label, sort_order]
rows_at_least: 3
