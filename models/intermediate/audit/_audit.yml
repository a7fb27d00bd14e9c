models:
  - name: audit_max_demand
    description: Each published row beside the rows that it must stay in order with.
  - name: audit_point_coverage
    description: Every point has, in each season, a whole forecast or a stated reason for having none.
  - name: audit_system_sums
    description: >-
      Each region's coincident sum beside its system forecast, less losses and load outside the study.
  - name: audit_tables
    description: Every table that the gate checks and a release holds.
    data_tests:
      - unique_key: {arguments: {columns: [table_name]}}
  - name: audit_waterfall
    description: The waterfall's steps, added up afresh, beside the published figure.
  - name: int_review_of_forecast
    description: >-
      The reviewer's questions about the forecast: is scaling near 1 and alike across levels, is the POE gap
      like its history, does the forecast join the last actual, and has it moved since the previous release?
      An actual anywhere between POE90 and POE10 is weather, and a registered change is planned.
  - name: int_review_of_history
    description: >-
      The reviewer's questions about normalisation: do half of the actual peaks fall under POE50 and nine in
      ten under POE10, at each point and overall, and is POE50 close to the actuals on average?
  - name: int_review_of_plausibility
    description: Is the forecast reconciled, and are its growth, load factors and exports believable?
  - name: int_review_thresholds
    description: The seed's limits, with any that `gate.thresholds` replaces, as one map.
  - name: audit_futures
    description: Each future's highest half hour beside the published peak.
  - name: int_notes_on_futures
    description: Where a level of the network lacks a forecast, or heat pumps have no weather.
