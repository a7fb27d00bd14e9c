models:
  - name: fct_capacity
    description: The forecast as apparent power against the rating. One row for each row of `fct_max_demand`.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario, poe]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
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
        description: Non-coincident demand.
      - name: demand_mva
        data_type: double
        description: Apparent power at the peak.
      - name: demand_mvar
        data_type: double
        description: Reactive power at the peak; negative when leading.
      - name: power_factor
        data_type: double
        description: The power factor at the peak.
      - name: power_factor_source
        data_type: varchar
        description: >-
          `metered` (the median of the last three peaks), `register`, `children` or `assumed_unity`.
      - name: rating_mva
        data_type: double
        description: The normal limit in force.
      - name: utilisation
        data_type: double
        description: Apparent power as a ratio of the rating.
      - name: headroom_mva
        data_type: double
        description: The rating less apparent power; negative when overloaded.
      - name: load_at_risk_mw
        data_type: double
        description: The demand above the rating.
