models:
  - name: fct_top_down_forecast
    description: >-
      Our top-down forecast, whether or not a supplied one replaces it. One row a region, season, year,
      scenario and POE.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, year, scenario, poe]}}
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
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: model_name
        data_type: varchar
        description: The model with the most weight. `fct_model_comparison` has every model's.
      - name: scenario_basis
        data_type: varchar
        description: What sets low and high apart from medium.
      - name: modelled_mw
        data_type: double
        description: The combined models' forecast, which leaves out large loads.
      - name: large_loads_mw
        data_type: double
        description: Direct customers and heavy industry at the system's peak.
      - name: underlying_mw
        data_type: double
        description: >-
          Their sum, with POE10 raised to the minimum gap if need be. Rooftop PV and embedded generation are
          not taken off.
      - name: delivered_mw
        data_type: double
        description: The same after PV, embedded generation and the study's adjustments.
      - name: lowest_model_mw
        data_type: double
        description: What `modelled_mw` would be by the lowest of the combined models.
      - name: highest_model_mw
        data_type: double
        description: What `modelled_mw` would be by the highest of them.
