models:
  - name: fct_planning_range
    description: >-
      An interval, 80% unless set, for the peak that the meter will show, with the risk of both weather and
      growth. One row a point, season and forecast year.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The connection point.
      - name: region
        data_type: varchar
        description: The point's region.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: low_mw
        data_type: double
        description: The bottom of the range.
      - name: poe50_mw
        data_type: double
        description: The published medium POE50, which the range is built around.
      - name: high_mw
        data_type: double
        description: The top of the range.
      - name: growth_allowance
        data_type: double
        description: The allowance for growth error, as a share of POE50 for each year ahead.
      - name: errors_known
        data_type: integer
        description: How many of the region's backtest errors it rests on.
      - name: basis
        data_type: varchar
        description: >-
          `backtest`, or `fallback` where there are too few errors and the default allowance has most of the
          weight.
      - name: range_scale
        data_type: double
        description: >-
          The point's allowance over its region's. It is larger where the history is erratic or short.
