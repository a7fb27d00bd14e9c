models:
  - name: int_adjusted_forecast
    description: A customer's validated forecast takes the place of the point's own.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year, year, scenario, poe, trend_method, is_applied]}}
  - name: int_adjustment_paths
    description: >-
      History already holds what has been done so far, so only the change counts: for efficiency, the
      departure from its own historical straight line; for the rest, the change since the origin.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, kind, purpose, season, scenario, year]}}
  - name: int_adjustments
    description: >-
      A region's or an area's adjustments, shared among its live points by their customers or households.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, size, purpose, season, scenario, year]}}
  - name: int_forecast_steps
    description: >-
      The signed steps from underlying demand on the origin's network to delivered demand, for every point
      and system.
  - name: int_new_points
    description: A point with no trend in a season is still forecast if load is planned for it.
  - name: int_scenarios
    description: >-
      A region is forecast in three scenarios when anything gives them a basis, and otherwise in medium
      alone.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year, scenario]}}
  - name: int_trend_forecast
    description: >-
      Each trend becomes delivered demand: block loads and transfers go on, and what was added back to
      history comes off.
  - name: int_adjustment_sizes
    description: Each row of adjustments.csv in signed MW, for each season that it applies in.
  - name: int_adjustment_years
    description: The years, past and future, for which adjustments to peaks and to energy are wanted.
  - name: int_adjustment_effects
    description: What each adjustment does to energy and to the underlying peak.
