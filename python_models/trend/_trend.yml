models:
  - name: int_trend_choices
    description: Each live point's tests, trend and reason, at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
