models:
  - name: fct_headroom
    description: >-
      The room left to connect, and the energy expected to go unserved. One row a point, season, year and
      scenario. Rooms that share a parent cannot be added.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: is_rated
        data_type: boolean
        description: >-
          False where the point has no normal or firm limit. It is then unrated, and not known to be safe.
      - name: load_room_mw
        data_type: double
        description: >-
          New load that fits at POE10 under the normal and firm limits of the point and of those above it;
          null if it is unrated.
      - name: load_limited_by
        data_type: varchar
        description: The point whose limit leaves least.
      - name: load_limit_kind
        data_type: varchar
        description: "`normal` or `firm`."
      - name: generation_room_mw
        data_type: double
        description: >-
          New generation that fits at the POE90 minimum under the reverse limits of the point and of those
          above it; null if it has none.
      - name: generation_limited_by
        data_type: varchar
        description: The point whose limit leaves least.
      - name: expected_unserved_mwh
        data_type: double
        description: >-
          Energy over the firm limit, weighted between POE10 and POE50, times the share of time that an item
          is out; null with no firm limit.
