models:
  - name: fct_point_outlook
    description: The medium scenario of `fct_max_demand`, ready to chart by year. One row a point and year.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, year]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region that the point is reconciled within.
      - name: year
        data_type: integer
        description: The year in which the seasons end. A season that is not forecast in this year is null.
      - name: summer_poe10_non_coincident_mw
        data_type: double
        description: The point's own summer peak at POE10. Never sum it, since points peak at different times.
      - name: summer_poe50_non_coincident_mw
        data_type: double
        description: The point's own summer peak at POE50. Never sum it, since points peak at different times.
      - name: winter_poe10_non_coincident_mw
        data_type: double
        description: The point's own winter peak at POE10. Never sum it, since points peak at different times.
      - name: winter_poe50_non_coincident_mw
        data_type: double
        description: The point's own winter peak at POE50. Never sum it, since points peak at different times.
      - name: summer_poe10_coincident_mw
        data_type: double
        description: Demand at the region's summer peak at POE10. It may be summed over the points of a region.
      - name: summer_poe50_coincident_mw
        data_type: double
        description: Demand at the region's summer peak at POE50. It may be summed over the points of a region.
      - name: winter_poe10_coincident_mw
        data_type: double
        description: Demand at the region's winter peak at POE10. It may be summed over the points of a region.
      - name: winter_poe50_coincident_mw
        data_type: double
        description: Demand at the region's winter peak at POE50. It may be summed over the points of a region.
