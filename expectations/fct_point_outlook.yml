table: fct_point_outlook
key: [connection_point, year]
required: [region]
rows_at_least: select count(distinct (connection_point, year)) from fct_max_demand
