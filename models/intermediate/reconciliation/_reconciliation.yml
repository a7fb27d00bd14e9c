models:
  - name: int_diversity_factors
    description: >-
      A diversity factor is the mean of recent seasons' diversity, on the delivered basis that is
      reconciled.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
  - name: int_diversity_history
    description: >-
      A season's diversity is a series' demand at the system's peak over its own peak, between 0 and 1.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}
  - name: int_future_diversity
    description: Diversity factors are constant unless `diversity_follows_peak` is set.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}
  - name: int_outside_shares
    description: >-
      Losses and load outside the study: the share of the system's recent peaks that its points did not
      carry.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year]}}
  - name: int_own_system_forecast
    description: Our own view of each system, as delivered demand.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year, year, scenario, poe]}}
  - name: int_published_forecast
    description: The published forecast is the latest origin's.
  - name: int_reconciled_forecast
    description: >-
      Each point's forecast after scaling and repairs: non-coincident = unreconciled x applied factor, and
      coincident = non-coincident x diversity.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year, year, scenario, poe]}}
  - name: int_reconciliation_inputs
    description: >-
      The points' coincident sum must equal the system forecast, less losses and load outside the study.
  - name: int_system_basis
    description: Whether each published system forecast is supplied or modelled, and how far it reaches.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, year, scenario]}}
  - name: int_added_loads
    description: How much of each block load is added to the system forecast, and why.
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_line, season, year, scenario]}}
  - name: int_parent_outside_shares
    description: The share of a metered parent's recent peaks that its children did not carry.
