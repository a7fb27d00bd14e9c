models:
  - name: fct_backtest
    description: >-
      What each method would have forecast at each earlier origin, as delivered demand in the medium
      scenario, beside the peak that followed. One row a method, point, season, origin and year.
    data_tests:
      - unique_key: {arguments: {columns: [method, connection_point, season, origin_year, year]}}
    columns:
      - name: method
        data_type: varchar
        description: >-
          `last_actual`, a trend rule (`calibrated`, `aemo`, `line`, or `allen` if the study uses it) on the
          study's own normalisation, or `reconciled`, which appears if any earlier origin has a top-down
          forecast.
      - name: connection_point
        data_type: varchar
        description: The connection point.
      - name: region
        data_type: varchar
        description: The point's region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: origin_year
        data_type: integer
        description: The last season of history that the forecast used.
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: horizon
        data_type: integer
        description: Years from the origin.
      - name: is_published_method
        data_type: boolean
        description: Whether this is the method of the published forecast.
      - name: is_reconciled
        data_type: boolean
        description: Whether this forecast was scaled to a top-down forecast.
      - name: poe10_mw
        data_type: double
        description: The forecast POE10. Null for `last_actual`.
      - name: poe50_mw
        data_type: double
        description: The forecast POE50.
      - name: poe90_mw
        data_type: double
        description: The forecast POE90. Null for `last_actual`.
      - name: low_mw
        data_type: double
        description: The bottom of the planning range as it stood at the origin, for the published method.
      - name: high_mw
        data_type: double
        description: The top of that range.
      - name: metered_actual_mw
        data_type: double
        description: The season's raw peak.
      - name: cleaned_actual_mw
        data_type: double
        description: The same without spikes.
      - name: last_metered_mw
        data_type: double
        description: The last raw peak known at the origin.
      - name: last_cleaned_mw
        data_type: double
        description: The same without spikes.
      - name: known_until
        data_type: date
        description: The last day of demand that the forecast could use.
