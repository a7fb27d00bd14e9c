models:
  - name: fct_annual_energy
    description: Annual energy and load factor, past and forecast. One row a series, year and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [series_kind, region, name, year, scenario]}}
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
      - name: year
        data_type: integer
        description: The year, which ends with `energy.year_end_month`.
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`; null for history."
      - name: is_forecast
        data_type: boolean
        description: Whether the row is a forecast.
      - name: is_complete
        data_type: boolean
        description: False for a partly metered year, whose energy is only that of the part.
      - name: coverage
        data_type: double
        description: >-
          The share of a past year that was metered. Gaps in a complete year are filled at its mean.
      - name: delivered_gwh
        data_type: double
        description: What the meter shows.
      - name: native_gwh
        data_type: double
        description: Delivered energy plus embedded generation.
      - name: peak_mw
        data_type: double
        description: "The year's delivered peak: as it happened, or the higher season's POE50 forecast."
      - name: load_factor
        data_type: double
        description: Mean delivered demand over `peak_mw`.
      - name: corrected_gwh
        data_type: double
        description: >-
          A complete past year's `delivered_gwh` at normal temperatures. Null where it has no weather station.
      - name: low_gwh
        data_type: double
        description: >-
          A forecast's lower limit, at `energy.confidence`, from the variation of its region's total.
      - name: high_gwh
        data_type: double
        description: Its upper limit.
