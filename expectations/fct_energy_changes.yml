table: fct_energy_changes
key: [kind, region, name, year, scenario]
required: [previous_gwh, gwh, change_gwh]
rows_at_least: >-
  select count(*) from earlier_energy join fct_annual_energy using (region, name, year, scenario)
  where kind = series_kind
