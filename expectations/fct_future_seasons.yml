table: fct_future_seasons
key: [connection_point, season, year, scenario, poe]
required: [peak_mw, peak_time, minimum_mw, delivered_gwh]
rows_at_least: select least(count(*), 1) from fct_forecast_status where status = 'forecast'
checks:
  - name: half_hours_reach_the_peak
    description: A future's highest half hour must be the published peak.
    table: audit_futures
    expect: expect_column_values_to_be_between
    arguments: {column: peak_error, min_value: -0.001, max_value: 0.001}
