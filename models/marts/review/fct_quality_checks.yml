models:
  - name: fct_quality_checks
    description: The gate's verdict. One row a check.
    data_tests:
      - unique_key: {arguments: {columns: [check_name]}}
    columns:
      - name: check_name
        data_type: varchar
        description: The check, as named in `expectations/`.
      - name: severity
        data_type: varchar
        description: "`blocking` or `warning`."
      - name: passed
        data_type: boolean
        description: False only if it failed. A release never has a failed blocking check.
      - name: table_name
        data_type: varchar
        description: The table whose suite holds it.
      - name: description
        data_type: varchar
        description: What it requires.
      - name: offending_rows
        data_type: integer
        description: How many rows failed it.
      - name: offending_points
        data_type: varchar
        description: The first points or regions that failed it.
      - name: examples
        data_type: varchar
        description: A few of the offending rows.
      - name: status
        data_type: varchar
        description: "`passed`, `failed`, or `not_applicable` if it had nothing to check."
