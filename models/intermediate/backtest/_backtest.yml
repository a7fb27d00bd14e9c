models:
  - name: int_backtest_pairs
    description: >-
      The study's forecast from each earlier origin, with the peak that followed and the last one before.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year, year]}}
  - name: int_range_errors
    description: The growth allowance that each of those forecasts needed.
  - name: int_planning_ranges
    description: The planning range at every origin.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year, year]}}
  - name: int_backtest_errors
    description: Each method's errors on each pair.
  - name: int_origin_dates
    description: The last day, and the last whole month, that each origin's forecast knows.
    data_tests:
      - unique_key: {arguments: {columns: [season, origin_year]}}
  - name: int_range_scales
    description: Each point's allowance for growth error over its region's, at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year]}}
