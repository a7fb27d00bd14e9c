table: fct_system_outlook
key: [region, year]
rows_at_least: select count(distinct (region, year)) from fct_system_demand
