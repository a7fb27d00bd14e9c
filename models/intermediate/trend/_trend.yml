models:
  - name: int_trend_cases
    description: The live points, seasons and origins for which a trend is chosen.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
  - name: int_system_growth
    description: "The path whose growth a point takes under `trend: system`."
    data_tests:
      - unique_key: {arguments: {columns: [region, season, year]}}
  - name: int_baseline
    description: Underlying demand by each trend, one row a year and POE level.
  - name: int_trend_paths
    description: >-
      Underlying demand by the applied trend, by its rivals at earlier origins, and along the fitted line
      and cubic at the published one.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, trend_method, year]}}
