models:
  - name: fct_daily_demand
    description: >-
      Daily peaks and weather in each point's last normalised summer and winter. One row a point and date.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, date]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: date
        data_type: date
        description: The day, on standard time.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: day_type
        data_type: varchar
        description: >-
          `working`, `saturday` or `sunday_or_holiday`. Where the weekend has no Sunday, Friday counts as one
          and the other day off as `saturday`.
      - name: is_break
        data_type: boolean
        description: Whether it falls in the holiday break.
      - name: is_usable
        data_type: boolean
        description: False for a day with too few readings, or one that a planner excluded.
      - name: metered_peak_mw
        data_type: double
        description: The day's raw peak.
      - name: adjusted_peak_mw
        data_type: double
        description: Its underlying peak on the last year's network.
      - name: station
        data_type: varchar
        description: The point's weather station.
      - name: tmax_c
        data_type: double
        description: Maximum temperature.
      - name: tmin_c
        data_type: double
        description: Minimum temperature.
      - name: is_weather_imputed
        data_type: boolean
        description: Whether a temperature came from another station.
