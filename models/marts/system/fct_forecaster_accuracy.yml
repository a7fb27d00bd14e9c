models:
  - name: fct_forecaster_accuracy
    description: >-
      Errors of our earlier system forecasts and the study's past forecasts, against cleaned metered peaks,
      and of its past outlooks for energy and drivers. One row a forecaster, quantity, series, season, POE and
      number of years ahead.
    data_tests:
      - unique_key:
          arguments:
            columns: [forecaster, is_ours, quantity, series_kind, region, name, season, poe, years_ahead]
    columns:
      - name: forecaster
        data_type: varchar
        description: Who made the forecasts.
      - name: is_ours
        data_type: boolean
        description: True for this build's backtest, false for forecasts that the study supplies.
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
        description: >-
          `summer` or `winter`; `annual` for energy and drivers.
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: years_ahead
        data_type: integer
        description: >-
          The year forecast less the vintage, which for ours is the last year of history. Null for all
          together.
      - name: pairs
        data_type: integer
        description: How many forecasts have an actual.
      - name: me_mw
        data_type: double
        description: >-
          `me`, where the quantity is a peak.
      - name: mae_mw
        data_type: double
        description: >-
          `mae`, where the quantity is a peak.
      - name: rmse_mw
        data_type: double
        description: >-
          `rmse`, where the quantity is a peak.
      - name: mpe
        data_type: double
        description: Mean of error over actual.
      - name: mape
        data_type: double
        description: Mean of absolute error over actual.
      - name: pme
        data_type: double
        description: Sum of errors over sum of actuals.
      - name: pmae
        data_type: double
        description: Sum of absolute errors over sum of actuals.
      - name: bias_direction
        data_type: double
        description: "`pme` over `pmae`: 1 if always high, -1 if always low."
      - name: quantity
        data_type: varchar
        description: >-
          `peak_mw`, `energy_gwh`, or a driver's yearly growth as a ratio, such as `gdp_growth`.
      - name: me
        data_type: double
        description: Mean error, forecast less actual, in the quantity's unit.
      - name: mae
        data_type: double
        description: Mean absolute error.
      - name: mse
        data_type: double
        description: Mean square error.
      - name: rmse
        data_type: double
        description: Root mean square error.
