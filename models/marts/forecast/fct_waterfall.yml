models:
  - name: fct_waterfall
    description: >-
      Where each MW came from. The signed steps from `last_metered_peak_mw` to `reconciliation_mw` add up to
      `non_coincident_mw`. One row for each row of `fct_max_demand`.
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
      - name: last_metered_year
        data_type: integer
        description: The season that the waterfall starts from; null for a new point.
      - name: last_metered_peak_mw
        data_type: double
        description: That season's raw peak.
      - name: cleaning_mw
        data_type: double
        description: Spikes, faulty days and excluded dates taken out.
      - name: generation_added_back_mw
        data_type: double
        description: Rooftop PV and embedded generation added back.
      - name: restatement_mw
        data_type: double
        description: Block loads and transfers since that peak, up to the end of history.
      - name: weather_mw
        data_type: double
        description: From that season's weather to this POE's.
      - name: starting_point_mw
        data_type: double
        description: From the last normalised level to where the trend starts.
      - name: growth_mw
        data_type: double
        description: The trend's growth.
      - name: block_loads_mw
        data_type: double
        description: Future block loads, weighted by probability.
      - name: transfers_mw
        data_type: double
        description: Future transfers.
      - name: pv_mw
        data_type: double
        description: The effect of all rooftop PV, existing and new.
      - name: vehicles_mw
        data_type: double
        description: The effect of new electric vehicles.
      - name: batteries_mw
        data_type: double
        description: The effect of new batteries.
      - name: embedded_generation_mw
        data_type: double
        description: The effect of embedded generation.
      - name: efficiency_mw
        data_type: double
        description: Energy efficiency beyond its own trend.
      - name: demand_management_mw
        data_type: double
        description: New demand management.
      - name: other_mw
        data_type: double
        description: Adjustments of kind `other`.
      - name: zero_limit_mw
        data_type: double
        description: What keeps a peak from being negative, or makes it zero once the point retires.
      - name: customer_forecast_mw
        data_type: double
        description: From our forecast to the customer's, where that is used.
      - name: repair_mw
        data_type: double
        description: Any repair that keeps POE levels and scenarios in order.
      - name: reconciliation_mw
        data_type: double
        description: Scaling to the system forecast.
      - name: non_coincident_mw
        data_type: double
        description: "The published forecast: delivered demand at the point's own peak."
      - name: heat_pumps_mw
        data_type: double
        description: New heat pumps' effect on the peak.
      - name: diversity_mw
        data_type: double
        description: >-
          For a parent with no meter, whose other steps are its children's: its own peak less the sum of
          theirs.
