table: dim_poe
key: [poe]
required: [label]
rows_at_least: 3
