models:
  - name: fct_energy_changes
    description: >-
      How each forecast of energy has moved since the previous release. One row a point, area, system or
      sector, year and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [kind, region, name, year, scenario]}}
    columns:
      - name: kind
        data_type: varchar
        description: >-
          `point`, `area`, `system` or `sector`.
      - name: region
        data_type: varchar
        description: The region.
      - name: name
        data_type: varchar
        description: The name of the point, area, region or sector.
      - name: year
        data_type: integer
        description: The year forecast.
      - name: scenario
        data_type: varchar
        description: >-
          `low`, `medium` or `high`.
      - name: previous_release_id
        data_type: varchar
        description: The release that was current when this one was built.
      - name: previous_gwh
        data_type: double
        description: Its forecast.
      - name: gwh
        data_type: double
        description: >-
          This release's: delivered energy, or a sector's consumption.
      - name: change_gwh
        data_type: double
        description: This release's less the previous one's.
      - name: change_ratio
        data_type: double
        description: That change over the size of the previous forecast.
