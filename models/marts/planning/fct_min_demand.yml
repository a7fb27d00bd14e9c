models:
  - name: fct_min_demand
    description: >-
      The forecast of minimum delivered demand, in the medium scenario. Days between seasons count with the
      season that follows. One row a point, season, year and POE.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, poe]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: poe
        data_type: integer
        description: 10, 50 or 90. POE90 is the low case.
      - name: minimum_mw
        data_type: double
        description: The lowest half hour; negative for reverse flow.
      - name: last_actual_mw
        data_type: double
        description: The last season's minimum, without outages.
      - name: first_reverse_flow_year
        data_type: integer
        description: The first forecast year below zero at this POE; null if there is none.
      - name: with_trend_error_mw
        data_type: double
        description: The same level, allowing for the error of the trend so many years ahead.
