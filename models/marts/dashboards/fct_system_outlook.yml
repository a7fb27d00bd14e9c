models:
  - name: fct_system_outlook
    description: >-
      `fct_system_demand`, ready to chart by year. One row a region and year. Regions peak at different
      times, so their sum overstates their joint peak.
    data_tests:
      - unique_key: {arguments: {columns: [region, year]}}
    columns:
      - name: region
        data_type: varchar
        description: The region.
      - name: year
        data_type: integer
        description: The year in which the seasons end. A season that is not forecast in this year is null.
      - name: summer_poe10_mw
        data_type: double
        description: The summer peak at POE10, medium scenario.
      - name: summer_poe50_mw
        data_type: double
        description: The summer peak at POE50, medium scenario.
      - name: summer_poe90_mw
        data_type: double
        description: The summer peak at POE90, medium scenario.
      - name: summer_low_poe50_mw
        data_type: double
        description: The summer peak at POE50, low scenario, if the region has one.
      - name: summer_high_poe50_mw
        data_type: double
        description: The summer peak at POE50, high scenario, if the region has one.
      - name: winter_poe10_mw
        data_type: double
        description: The winter peak at POE10, medium scenario.
      - name: winter_poe50_mw
        data_type: double
        description: The winter peak at POE50, medium scenario.
      - name: winter_poe90_mw
        data_type: double
        description: The winter peak at POE90, medium scenario.
      - name: winter_low_poe50_mw
        data_type: double
        description: The winter peak at POE50, low scenario, if the region has one.
      - name: winter_high_poe50_mw
        data_type: double
        description: The winter peak at POE50, high scenario, if the region has one.
