table: fct_review
key: [check_name, subject, season, year]
optional_in_key: [year]
rows_at_least: >-
  select least(count(*), 1) from fct_normalised_demand where normalised_mw is not null and
  adjusted_actual_mw > 0
checks:
  - name: scaling_in_range
    description: Scaling factors should be near 1; if not, the system and its points disagree.
    severity: warning
    where: {check_name: scaling_in_range}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: scaling_near_one_early
    description: >-
      The first years' scaling should be close to 1, since both forecasts start from the same history.
    severity: warning
    where: {check_name: scaling_near_one_early}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: scaling_alike_across_poe
    description: POE10 and POE50 should be scaled alike.
    severity: warning
    where: {check_name: scaling_alike_across_poe}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: poe_gap_like_history
    description: A point's gap between POE10 and POE50 should be like its recent history's.
    severity: warning
    where: {check_name: poe_gap_like_history}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: actuals_under_poe50_by_point
    description: About half of a point's past peaks should be under POE50.
    severity: warning
    where: {check_name: actuals_under_poe50_by_point}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: actuals_under_poe10_by_point
    description: About nine in ten of a point's past peaks should be under POE10.
    severity: warning
    where: {check_name: actuals_under_poe10_by_point}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: actuals_under_poe50_overall
    description: About half of all past peaks should be under POE50.
    severity: warning
    where: {check_name: actuals_under_poe50_overall}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: actuals_under_poe10_overall
    description: About nine in ten of all past peaks should be under POE10.
    severity: warning
    where: {check_name: actuals_under_poe10_overall}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: poe50_to_actual_by_count
    description: POE50 should be close to the actual peak, on average over points and years.
    severity: warning
    where: {check_name: poe50_to_actual_by_count}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: poe50_to_actual_by_load
    description: POE50 should be close to the actual peak, weighted by load.
    severity: warning
    where: {check_name: poe50_to_actual_by_load}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: joins_last_actual
    description: The first forecast year should not jump from the last actual peak.
    severity: warning
    where: {check_name: joins_last_actual}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: close_to_previous_release
    description: A forecast should not move far from the previous release's.
    severity: warning
    where: {check_name: close_to_previous_release}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: forecast_is_reconciled
    description: >-
      The points should be reconciled to a system forecast. An unreconciled study needs system_forecast.csv,
      or drivers.csv for a top-down model.
    severity: warning
    where: {check_name: forecast_is_reconciled}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: growth_is_plausible
    description: >-
      A point's trend should not rise or fall very fast. Where it does, look for unregistered transfers, or
      override its growth.
    severity: warning
    where: {check_name: growth_is_plausible}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: growth_like_population
    description: >-
      A residential point's trend should be near the growth of its area's population. Where it is not, find
      the reason, or override its trend with `population`.
    severity: warning
    where: {check_name: growth_like_population}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: load_factor_is_plausible
    description: >-
      A forecast load factor should not be above 1 or near 0. Where it is, check the point's PV capacity and
      block loads.
    severity: warning
    where: {check_name: load_factor_is_plausible}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: export_is_plausible
    description: >-
      A point should not be forecast to export more than its own peak demand. Where it is, check that its PV
      capacity is all behind this meter.
    severity: warning
    where: {check_name: export_is_plausible}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, season, year, value]

  - name: pv_agrees_with_meter
    description: >-
      A point's midday dip should be as deep as its stated PV would make it. The value is the share that the meter
      shows. Where it is far from 1, correct the point's rows in pv_capacity.csv.
    severity: warning
    where: {check_name: pv_agrees_with_meter}
    expect: expect_column_values_to_be_between
    arguments: {column: beyond_limit, max_value: 0}
    show: [subject, value]
