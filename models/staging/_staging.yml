models:
  - name: settings
    description: "`study.yml`, validated, as one row with a column a setting."
  - name: stg_input_files
    description: Every file of the study, and whether it was read.
  - name: stg_readings
    description: "Interval readings from every meter, generator and PV file, in MW, stamped at their start on the file's own clock."
  - name: stg_reading_sources
    description: "One series in one interval file: whose it is, its clock and its span."
    data_tests:
      - unique_key: {arguments: {columns: [source_id]}}
    columns:
      - name: connection_point
        data_tests:
          - &is_a_point
            relationships: {arguments: {to: "ref('stg_connection_points')", field: connection_point}}
  - name: stg_weather
    description: "Daily observations by station, in degrees Celsius."
    data_tests:
      - unique_key: {arguments: {columns: [station, date]}}
  - name: stg_connection_points
    description: "Every point, whether registered or only metered."
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: stg_pv_capacity
    description: "Installed rooftop PV by point or region, past and projected."
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, region, date]}}
    columns:
      - {name: connection_point, data_tests: [*is_a_point]}
  - name: stg_block_loads
    description: "Large loads that start or stop on a date."
    columns:
      - {name: connection_point, data_tests: [*is_a_point]}
  - name: stg_transfers
    description: "Load moved from one point to another."
    columns:
      - {name: from_point, data_tests: [*is_a_point]}
      - {name: to_point, data_tests: [*is_a_point]}
  - name: stg_adjustments
    description: "Efficiency, demand management, vehicles and batteries by point or region and year."
    columns:
      - {name: connection_point, data_tests: [*is_a_point]}
  - name: stg_profiles
    description: "The study's own daily shapes for vehicles and batteries."
    data_tests:
      - unique_key: {arguments: {columns: [kind, half_hour]}}
  - name: stg_overrides
    description: "Planners' decisions, each with its reason."
    columns:
      - {name: connection_point, data_tests: [*is_a_point]}
  - name: stg_history_overrides
    description: The overrides that change history, kept apart so that editing a trend's does not rebuild it.
  - name: stg_system_forecast
    description: "The supplied forecast of each region's peak."
    data_tests:
      - unique_key: {arguments: {columns: [region, season, year, scenario, poe]}}
  - name: stg_customer_forecasts
    description: "Forecasts supplied by distributors and direct customers."
  - name: stg_past_forecasts
    description: "Earlier forecasts by anyone, to be scored against actuals."
  - name: stg_customer_energy
    description: "Customers' forecasts of annual energy."
    columns:
      - {name: connection_point, data_tests: [*is_a_point]}
  - name: stg_past_outlooks
    description: "Earlier outlooks for drivers and energy, to be scored against what happened."
  - name: stg_drivers
    description: "Economic drivers, one value a row. History has no scenario."
    data_tests:
      - unique_key: {arguments: {columns: [region, area, year, scenario, driver]}}
  - name: stg_sector_energy
    description: "Annual energy by sector."
    data_tests:
      - unique_key: {arguments: {columns: [region, year, sector]}}
  - name: stg_problems
    description: "Warnings and notes from reading the inputs."
  - name: stg_network_levels
    description: Every point with its parent, including those that are only the sum of their children.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: stg_ratings
    description: Limits by season and start date.
