models:
  - name: fct_point_accuracy
    description: Each method's backtest errors one to five years ahead. One row a method, point and season.
    data_tests:
      - unique_key: {arguments: {columns: [method, connection_point, season]}}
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
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: is_published_method
        data_type: boolean
        description: Whether this is the method of the published forecast.
      - name: pairs
        data_type: integer
        description: How many forecasts were scored.
      - name: pmae
        data_type: double
        description: The sum of POE50's absolute errors over the sum of metered peaks.
      - name: mape
        data_type: double
        description: The mean of POE50's absolute errors, each over its metered peak.
      - name: pme
        data_type: double
        description: >-
          Bias: the sum of POE50's errors over the sum of metered peaks. Above zero, forecasts were too
          high.
      - name: ratio_to_last_actual
        data_type: double
        description: PMAE over that of repeating the last metered peak. Under 1 is better than doing so.
      - name: pinball_loss
        data_type: double
        description: The pinball loss of the three POE levels, over the metered peaks. Null for `last_actual`.
      - name: share_above_poe10
        data_type: double
        description: >-
          The share of metered peaks above POE10. It passes 0.1 because POE levels hold no growth risk.
      - name: share_above_poe50
        data_type: double
        description: The share of metered peaks above POE50.
      - name: share_above_poe90
        data_type: double
        description: The share of metered peaks above POE90.
      - name: cleaned_pmae
        data_type: double
        description: PMAE against cleaned peaks, which no meter fault can dominate. Read this one first.
