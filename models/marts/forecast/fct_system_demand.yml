models:
  - name: fct_system_demand
    description: Each region's peak, as delivered demand. One row a region, season, year, scenario and POE.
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
      - name: demand_mw
        data_type: double
        description: >-
          The system's peak: the figure from `source`, plus `added_mw`.
      - name: source
        data_type: varchar
        description: >-
          `supplied`; `supplied_with_ratios` for a level that the file lacks; `supplied_extended` for a year
          that it lacks; `top_down_model`; or `sum_of_points` when unreconciled.
      - name: outside_mw
        data_type: double
        description: >-
          Losses and load outside the study, less what points export at the peak. The points' coincident sum
          is `demand_mw` less this.
      - name: scaling_factor
        data_type: double
        description: The ratio applied to the region's points, except to direct customers and added load.
      - name: added_mw
        data_type: double
        description: >-
          Block loads and direct customers' plans that the figure from `source` did not hold, at the system's
          peak.
