models:
  - name: fct_customer_validation
    description: >-
      Bottom-up against top-down, medium POE50, at the system's peak, for regions with customers' forecasts.
      One row a region, season and year.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, year]}}
    columns:
      - name: region
        data_type: varchar
        description: The region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: distributors_mw
        data_type: double
        description: Distributors' forecasts, aligned with the starting point.
      - name: direct_customers_mw
        data_type: double
        description: Direct customers' forecasts.
      - name: other_points_mw
        data_type: double
        description: Our own forecasts of the points that have no submission.
      - name: bottom_up_mw
        data_type: double
        description: The sum of those three.
      - name: top_down_mw
        data_type: double
        description: The system forecast with the load added to it, less losses and load outside the study.
      - name: gap
        data_type: double
        description: Bottom-up over top-down, less 1.
      - name: trimmed_mw
        data_type: double
        description: The published sum, with growth trimmed at all but direct customers and added load.
      - name: status
        data_type: varchar
        description: "`validated` or `flagged` by the last year's gap; `unchecked` with no system forecast."
