models:
  - name: fct_peak_day_profile
    description: >-
      The peak day with and without PV in the first and last forecast years. Under the reports' methods it is
      their profile, at the last season's level of demand. One row a point, season, year and half hour.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, time_of_day]}}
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
      - name: time_of_day
        data_type: varchar
        description: The half hour's start on the local clock.
      - name: underlying_mw
        data_type: double
        description: Demand with no PV or embedded generation.
      - name: with_pv_mw
        data_type: double
        description: Less that year's PV.
      - name: delivered_mw
        data_type: double
        description: With every other component too.
