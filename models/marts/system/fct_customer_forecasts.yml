models:
  - name: fct_customer_forecasts
    description: Customers' medium POE50 forecasts, from submission to use. One row a point, season and year.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: status
        data_type: varchar
        description: >-
          `used`; `extended` past the last year submitted; or, if not used, `no_medium_poe50_in_horizon` or
          `point_not_forecast`.
      - name: is_direct_customer
        data_type: boolean
        description: Direct customers are neither aligned nor trimmed.
      - name: submitted_mw
        data_type: double
        description: The latest submission, or the point's share of its area's, as the point's own peak.
      - name: previous_mw
        data_type: double
        description: The point's submission before it, for the same year. Null for a share of an area's.
      - name: change
        data_type: double
        description: Latest over previous, less 1.
      - name: is_large_change
        data_type: boolean
        description: Whether the change is beyond `system.submission_change`.
      - name: alignment_factor
        data_type: double
        description: The ratio that brings the region's distributors to the corrected starting point.
      - name: trim_factor
        data_type: double
        description: >-
          The ratio that brings their growth to the system forecast's. It is the year's scaling factor.
      - name: trimmed_mw
        data_type: double
        description: >-
          The published forecast: the submission less `held_mw`, aligned and trimmed, plus `added_mw`. For a
          direct customer, its submission.
      - name: diversity_factor
        data_type: double
        description: The ratio that brings it to the system's peak.
      - name: own_forecast_mw
        data_type: double
        description: The point's own forecast, which it replaces.
      - name: shared_from_area
        data_type: varchar
        description: The area whose submission this is a share of; null for the point's own.
      - name: held_mw
        data_type: double
        description: Block loads outside the system forecast that the submission was found to hold already.
      - name: added_mw
        data_type: double
        description: The part of `trimmed_mw` that is added to the system forecast.
