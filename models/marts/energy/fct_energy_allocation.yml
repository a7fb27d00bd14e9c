models:
  - name: fct_energy_allocation
    description: How a region's energy is shared out to its points. One row a point, year and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, year, scenario]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region.
      - name: area
        data_type: varchar
        description: The area within the region.
      - name: year
        data_type: integer
        description: The year.
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: method
        data_type: varchar
        description: >-
          `drivers_and_trend`; `peak_growth` in a region with no sector data; `parent_growth` under a metered
          parent; `held_flat` for a large load, an exporter or a new point.
      - name: base_year
        data_type: integer
        description: The metered year that it grows from.
      - name: is_base_complete
        data_type: boolean
        description: False if that year was scaled up from a part.
      - name: base_gwh
        data_type: double
        description: "That year's energy: delivered where the region has sector data, otherwise underlying."
      - name: by_drivers_gwh
        data_type: double
        description: Its share by its area's population and GDP growth.
      - name: by_trend_gwh
        data_type: double
        description: Its share by its area's own trend.
      - name: trend_weight
        data_type: double
        description: The weight on the trend in the blend.
      - name: allocated_gwh
        data_type: double
        description: The blend, rescaled to the region's total.
      - name: block_loads_gwh
        data_type: double
        description: Block loads since the base year, weighted by probability.
      - name: transfers_gwh
        data_type: double
        description: Transfers since the base year.
      - name: generation_gwh
        data_type: double
        description: Rooftop PV and embedded generation, less what `base_gwh` is already net of.
      - name: delivered_gwh
        data_type: double
        description: The result; zero once the point is retired.
      - name: customer_forecast_gwh
        data_type: double
        description: The step from our forecast to the customer's. `delivered_gwh` includes it.
      - name: vehicles_gwh
        data_type: double
        description: Vehicles added since the base year.
      - name: heat_pumps_gwh
        data_type: double
        description: Heat pumps added since the base year.
      - name: batteries_gwh
        data_type: double
        description: The losses of batteries added since the base year.
      - name: other_adjustments_gwh
        data_type: double
        description: Efficiency, demand management and `other`.
      - name: peak_limit_gwh
        data_type: double
        description: Negative where the forecast peaks could not carry the energy.
