table: fct_customer_forecasts
key: [connection_point, season, year]
required: [status, is_large_change]
rows_at_least: >-
  select count(distinct (series_id, season)) from int_customer_submissions where connection_point is not null
checks:
  - name: customer_forecast_changed
    description: >-
      A customer's forecast should be near its previous submission. Where it has moved far, ask why.
    severity: warning
    expect: expect_column_values_to_be_in_set
    arguments: {column: is_large_change, value_set: [false]}
    show: [connection_point, season, year, submitted_mw, previous_mw]

  - name: customer_forecast_unused
    description: A customer's forecast needs medium POE50 figures in the years forecast, at a live point.
    severity: warning
    expect: expect_column_values_to_be_in_set
    arguments: {column: status, value_set: [used, extended]}
