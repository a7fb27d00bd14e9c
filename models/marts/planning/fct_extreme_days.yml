models:
  - name: fct_extreme_days
    description: >-
      The days of the peak and of the minimum, by component, in the first and last forecast years at medium
      POE50. One row a point, season, year, day and half hour.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, day, time_of_day]}}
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
      - name: day
        data_type: varchar
        description: "`peak` or `minimum`."
      - name: time_of_day
        data_type: varchar
        description: The half hour's start on the local clock.
      - name: underlying_mw
        data_type: double
        description: Demand before PV, embedded generation and anything new.
      - name: block_loads_mw
        data_type: double
        description: Block loads.
      - name: transfers_mw
        data_type: double
        description: Transfers.
      - name: efficiency_mw
        data_type: double
        description: Efficiency.
      - name: other_mw
        data_type: double
        description: Adjustments of the kind `other`.
      - name: customer_forecast_mw
        data_type: double
        description: A customer's forecast less ours.
      - name: demand_management_mw
        data_type: double
        description: Demand management.
      - name: pv_mw
        data_type: double
        description: All rooftop PV, as negative demand.
      - name: vehicles_mw
        data_type: double
        description: New vehicles.
      - name: heat_pumps_mw
        data_type: double
        description: New heat pumps.
      - name: batteries_mw
        data_type: double
        description: "New batteries: positive while they charge."
      - name: embedded_generation_mw
        data_type: double
        description: All embedded generation, as negative demand.
      - name: reconciliation_mw
        data_type: double
        description: What brings the half hours to the published peak, minimum and energy.
      - name: delivered_mw
        data_type: double
        description: The sum of the others.
