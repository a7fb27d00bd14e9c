table: fct_constraints
key: [connection_point, season, year, scenario, poe, limit_kind]
required: [limit_mva, demand_mva, hours_over, energy_over_mwh]
rows_at_least: select count(rating_mva) from fct_capacity semi join fct_future_seasons using (connection_point, season)
checks:
  - name: hours_over_fit_in_a_season
    description: Hours over a limit must be between zero and the hours of a year.
    expect: expect_column_values_to_be_between
    arguments: {column: hours_over, min_value: 0, max_value: 8784}
