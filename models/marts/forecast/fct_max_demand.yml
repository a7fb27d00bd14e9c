models:
  - name: fct_max_demand
    description: >-
      The forecast of maximum demand, as the meter would show it. One row a point, season, year, scenario
      and POE.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario, poe]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region that the point is reconciled within.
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
      - name: non_coincident_mw
        data_type: double
        description: "Delivered demand at the point's own peak: `unreconciled_mw` times `scaling_factor`."
      - name: coincident_mw
        data_type: double
        description: "Delivered demand at the region's peak: `non_coincident_mw` times `diversity_factor`."
      - name: unreconciled_mw
        data_type: double
        description: The point's own forecast, after adjustments and any repair and before scaling.
      - name: diversity_factor
        data_type: double
        description: Demand at the region's peak as a ratio of the point's own peak.
      - name: scaling_factor
        data_type: double
        description: >-
          The ratio that brings the point to the system forecast: the region's factor, except that direct
          customers and `added_mw` are not scaled. 1 if there is no system forecast.
      - name: is_reconciled
        data_type: boolean
        description: False where there is no system forecast, supplied or modelled.
      - name: repair
        data_type: varchar
        description: >-
          `given_poe50_growth` or `held_in_order` where the row was changed to keep levels or scenarios in
          order.
      - name: origin_year
        data_type: integer
        description: The last year of this season's history.
      - name: added_mw
        data_type: double
        description: The part of `unreconciled_mw` that the system forecast did not hold. It is not scaled.
      - name: is_direct_customer
        data_type: boolean
        description: Direct customers are never scaled.
      - name: counts_in_system
        data_type: boolean
        description: >-
          True for the rows whose `coincident_mw` add up to the system. Under a metered parent,
          `coincident_mw` is at that parent's peak.
