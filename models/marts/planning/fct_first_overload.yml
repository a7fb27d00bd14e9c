models:
  - name: fct_first_overload
    description: When each rated point first passes its rating. One row a point, season, scenario and POE.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, scenario, poe]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: rating_mva
        data_type: double
        description: The normal limit in the first year over it, or else in the last year.
      - name: first_overload_year
        data_type: integer
        description: The first forecast year above the rating; null if there is none.
      - name: highest_utilisation
        data_type: double
        description: The highest utilisation in the forecast.
      - name: highest_load_at_risk_mw
        data_type: double
        description: The most demand above the rating in the forecast.
