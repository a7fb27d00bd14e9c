models:
  - name: fct_temperature_variables
    description: >-
      Each season's straight-line response to the day's maximum, its mean, and both maximum and minimum. One
      row a series, season, year and choice of variables.
    data_tests:
      - unique_key: {arguments: {columns: [series_kind, region, name, season, year, variables]}}
    columns:
      - name: series_kind
        data_type: varchar
        description: "`point`, `area` or `system`."
      - name: region
        data_type: varchar
        description: The region.
      - name: name
        data_type: varchar
        description: The name of the point, area or region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: variables
        data_type: varchar
        description: >-
          `maximum`, `mean` or `both`; and where the station records them, `mean_and_solar`,
          `mean_and_humidity` and `mean_and_wind`.
      - name: station
        data_type: varchar
        description: The weather station used.
      - name: days
        data_type: integer
        description: The working days fitted, mild ones aside.
      - name: sensitivity_mw_per_c
        data_type: double
        description: MW for each degree; for `both`, when maximum and minimum rise together.
      - name: r_squared
        data_type: double
        description: The fit to those days.
      - name: actual_peak_mw
        data_type: double
        description: The highest of those days.
      - name: predicted_peak_mw
        data_type: double
        description: The regression's value for that day.
      - name: peak_error
        data_type: double
        description: Predicted over actual, less 1.
      - name: peak_mape
        data_type: double
        description: The mean size of `peak_error` over all years, for these variables.
      - name: mean_peak_mape
        data_type: double
        description: >-
          The `peak_mape` of mean temperature alone, over the years that these variables were fitted in.
