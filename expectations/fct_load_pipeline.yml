table: fct_load_pipeline
key: [source_file, source_line, season, year, scenario]
required: [connection_point, requested_mw, counted_mw, added_mw, in_system_forecast, reason]
rows_at_least: select count(*) from int_added_loads where change_mw != 0
checks:
  - name: block_load_lowers_neighbours
    description: >-
      A block load should not push other points down. One that the system forecast does not hold needs
      `in_system_forecast` set to no.
    severity: warning
    expect: expect_column_values_to_be_in_set
    arguments: {column: lowers_neighbours, value_set: [false]}
    show: [connection_point, description, source_line, season, year, scenario, neighbour_change]
