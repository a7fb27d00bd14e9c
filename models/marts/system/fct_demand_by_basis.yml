models:
  - name: fct_demand_by_basis
    description: >-
      The forecast of each point's, area's and region's own peak on three bases. One row a series, season,
      year, scenario and POE.
    data_tests:
      - unique_key: {arguments: {columns: [series_kind, region, name, season, year, scenario, poe]}}
    columns:
      - name: series_kind
        data_type: varchar
        description: "`point`, `area` or `system`."
      - name: region
        data_type: varchar
        description: The region.
      - name: name
        data_type: varchar
        description: The name of the point, area or region.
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
        description: >-
          Probability of exceedance in percent: 10, 50, 90, and any in `system.extra_poe_levels`.
      - name: delivered_mw
        data_type: double
        description: What the meter would show.
      - name: native_mw
        data_type: double
        description: Delivered demand with embedded generators off. Rooftop PV stays on.
      - name: losses_mw
        data_type: double
        description: Transmission losses on delivered demand.
      - name: auxiliaries_mw
        data_type: double
        description: Power stations' own use in supplying delivered demand and losses.
      - name: as_generated_mw
        data_type: double
        description: Native demand plus losses and auxiliaries.
