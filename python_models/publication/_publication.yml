models:
  - name: earlier_forecasts
    description: Forecasts read back from earlier releases.
  - name: earlier_energy
    description: Forecasts of energy read back from the current release.
  - name: gate
    description: Runs the Great Expectations suites.
    columns:
      - {name: check_name, data_type: varchar}
      - {name: severity, data_type: varchar}
      - {name: passed, data_type: boolean}
      - {name: status, data_type: varchar}
      - {name: table_name, data_type: varchar}
      - {name: description, data_type: varchar}
      - {name: offending_rows, data_type: integer}
      - {name: offending_points, data_type: varchar}
      - {name: examples, data_type: varchar}
      - {name: result, data_type: varchar}
    data_tests:
      - unique_key: {arguments: {columns: [check_name]}}
  - name: release
    description: Writes the release and makes it current, unless the gate refused.
    columns:
      - {name: release_id, data_type: varchar, description: The name of the release's folder.}
