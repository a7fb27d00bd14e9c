models:
  - name: fct_sector_energy
    description: The forecast of annual consumption by sector. One row a region, sector, year and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [region, sector, year, scenario]}}
    columns:
      - name: region
        data_type: varchar
        description: The region.
      - name: sector
        data_type: varchar
        description: The sector, as the study names it.
      - name: year
        data_type: integer
        description: The year.
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: gwh
        data_type: double
        description: Consumption, before line losses and embedded generation.
      - name: low_gwh
        data_type: double
        description: The lower Monte Carlo limit; by default 5% of runs are below it.
      - name: high_gwh
        data_type: double
        description: The upper limit.
      - name: model_name
        data_type: varchar
        description: The model with the most weight. `fct_model_comparison` has every model's.
      - name: scenario_basis
        data_type: varchar
        description: What sets low and high apart from medium.
      - name: lowest_model_gwh
        data_type: double
        description: What `gwh` would be by the lowest of the combined models.
      - name: highest_model_gwh
        data_type: double
        description: What `gwh` would be by the highest of them.
