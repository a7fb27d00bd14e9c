models:
  - name: int_block_load_steps
    description: Each block load's weight, by scenario and by step of its ramp.
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_line, scenario, step]}}
  - name: int_planned_changes
    description: >-
      What each block load and transfer counts in each forecast season, and its change from the starting
      point.
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_line, series_id, season, year, scenario]}}
  - name: int_future_network
    description: Each series' planned changes in total.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year, scenario]}}
  - name: int_live_points
    description: A point is live at an origin if it carried load recently and has not been retired.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
  - name: int_network_at_origins
    description: >-
      The registered load that is in place at the end of each origin: the network that a forecast starts
      from.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}
  - name: int_network_changes
    description: Block loads and transfers as signed changes to series.
  - name: int_normalised_levels
    description: The POE levels of history, by whichever normalisation the study uses.
  - name: int_restatements
    description: >-
      History is restated to the last year's network: each day gains what was in place at the end of the
      last season, and loses what was in place on the day.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, date]}}
  - name: int_sharing_weights
    description: Regional figures are shared out by customers or residential customers.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: int_trend_history
    description: >-
      The history that a trend is fitted to: the study's normalisation, on the network as it stood at the
      origin, so that the backtest knows nothing of later block loads and transfers.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}
