models:
  - name: int_station_contest
    description: >-
      How well each weather station explains each series, from the seasons up to each origin. Earlier
      origins keep only the chosen station.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, station]}}
  - name: int_normalised_history
    description: >-
      Each season's POE levels, or why it was left out, as they would have been found at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}
  - name: int_monthly_levels
    description: Each point's monthly levels in normal weather, newest first, as known at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
