table: fct_customer_validation
key: [region, season, year]
required: [bottom_up_mw, trimmed_mw, status]
rows_at_least: select count(distinct (region, season, year)) from fct_customer_forecasts where status = 'used'
checks:
  - name: customer_forecasts_validated
    description: Customers' forecasts should end within the tolerance of the top-down forecast.
    severity: warning
    expect: expect_column_values_to_be_in_set
    arguments: {column: status, value_set: [validated, unchecked]}
    show: [region, season, year, bottom_up_mw, top_down_mw]
