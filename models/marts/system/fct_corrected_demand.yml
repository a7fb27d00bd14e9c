models:
  - name: fct_corrected_demand
    description: Past peaks at standard weather by Powerlink's correction. One row a series, season and year.
    data_tests:
      - unique_key: {arguments: {columns: [series_kind, region, name, season, year]}}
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
      - name: cleaned_actual_mw
        data_type: double
        description: The metered peak, without spikes and faulty days.
      - name: adjusted_actual_mw
        data_type: double
        description: The actual underlying peak, on the last year's network.
      - name: poe10_mw
        data_type: double
        description: The peak corrected to the temperature passed one year in ten.
      - name: poe50_mw
        data_type: double
        description: The peak corrected to the temperature passed one year in two.
      - name: poe90_mw
        data_type: double
        description: The peak corrected to the temperature passed nine years in ten.
      - name: curve
        data_type: varchar
        description: "`linear`, `s_curve`, `sum_of_areas`, or `none` where the actual peak stands."
      - name: sensitivity_mw_per_c
        data_type: double
        description: >-
          MW for each degree of daily mean temperature, at the POE50 temperature. Negative in winter.
      - name: r_squared
        data_type: double
        description: The curve's fit to the season's working days.
      - name: days_corrected
        data_type: integer
        description: How many days were among both the highest demands and the most extreme temperatures.
      - name: station
        data_type: varchar
        description: The weather station used.
      - name: poe50_temperature_c
        data_type: double
        description: The median of the station's seasonal extremes of daily mean temperature, on working days.
      - name: coincidence_factor
        data_type: double
        description: The weight of this series in its system's corrected peak.
      - name: left_out_reason
        data_type: varchar
        description: "`too_little_data`, `no_weather` or `short_weather_record`."
      - name: linear_poe10_mw
        data_type: double
        description: POE10 by each year's straight line, whichever `curve` is used.
      - name: linear_poe50_mw
        data_type: double
        description: POE50 by that line.
      - name: s_curve_poe10_mw
        data_type: double
        description: POE10 by the S-curve, whichever `curve` is used. Null in winter.
      - name: s_curve_poe50_mw
        data_type: double
        description: POE50 by the S-curve. Null in winter.
