models:
  - name: fct_review
    description: The measures behind the gate's warnings. One row a check, subject, season and year.
    data_tests:
      - unique_key: {arguments: {columns: [check_name, subject, season, year]}}
    columns:
      - name: check_name
        data_type: varchar
        description: The warning in `fct_quality_checks`.
      - name: subject
        data_type: varchar
        description: A point, a region or `All points`.
      - name: season
        data_type: varchar
        description: "`summer`, `winter`, or `annual` for a measure of energy."
      - name: year
        data_type: integer
        description: The year measured, or the worst one; null for a measure of all history.
      - name: value
        data_type: double
        description: The measure, as a ratio.
      - name: low_limit
        data_type: double
        description: The lowest value that raises no warning.
      - name: high_limit
        data_type: double
        description: The highest.
      - name: beyond_limit
        data_type: double
        description: How far outside its limits the value is; 0 inside.
