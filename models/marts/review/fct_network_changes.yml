models:
  - name: fct_network_changes
    description: The registers of block loads and transfers. One row a block load, and two a transfer.
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_line, connection_point]}}
    columns:
      - name: source_file
        data_type: varchar
        description: The study's file that holds the row.
      - name: source_line
        data_type: integer
        description: The row's line in that file.
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: kind
        data_type: varchar
        description: "`block_load` or `transfer`."
      - name: other_point
        data_type: varchar
        description: The other end of a transfer.
      - name: start_date
        data_type: date
        description: The first day in place.
      - name: end_date
        data_type: date
        description: The last day in place; null if permanent.
      - name: season
        data_type: varchar
        description: The one season that it applies in; null for both.
      - name: scenario
        data_type: varchar
        description: The one scenario that it applies in; null for all.
      - name: mw
        data_type: double
        description: The signed change at this point.
      - name: probability
        data_type: double
        description: As stated, or else its stage's in medium or in its own scenario.
      - name: description
        data_type: varchar
        description: The planner's description.
      - name: stage
        data_type: varchar
        description: How far a block load's project has come, if given.
      - name: utilisation
        data_type: double
        description: The share of a block load's `mw` that it is expected to draw.
      - name: ramp_years
        data_type: double
        description: The number of equal yearly steps in which a block load arrives.
