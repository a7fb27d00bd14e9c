models:
  - name: int_series_names
    description: The series that tables can name.
  - name: int_summed_members
    description: The points that add up to each parent with no meter.
  - name: int_summed_cases
    description: The futures of each parent with no meter, with what its children's figures add up to.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year, scenario, poe]}}
  - name: int_every_level
    description: The published forecast with the parents that have no meter.
  - name: int_point_futures
    description: What was read from the half hours of every point, summed or not.
  - name: int_power_factors
    description: Each point's power factor, and where it came from.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season]}}
  - name: int_limits
    description: The limits in force on each forecast season's middle day.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year]}}
