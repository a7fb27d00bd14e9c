models:
  - name: fct_load_pipeline
    description: >-
      Block loads that are still to come or to go: requested against counted MW, and how each meets the system
      forecast. One row a load, season, year and scenario.
    data_tests:
      - unique_key: {arguments: {columns: [source_file, source_line, season, year, scenario]}}
    columns:
      - name: source_file
        data_type: varchar
        description: The study's file that holds the load.
      - name: source_line
        data_type: integer
        description: The load's line in that file.
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region.
      - name: description
        data_type: varchar
        description: The planner's description.
      - name: stage
        data_type: varchar
        description: >-
          `enquiry`, `applied`, `contracted` or `building`; null if none is given.
      - name: has_slipped
        data_type: boolean
        description: The load is doubtful and its date has passed, so it starts when history ends.
      - name: season
        data_type: varchar
        description: >-
          `summer` or `winter`.
      - name: year
        data_type: integer
        description: The year in which the season ends.
      - name: scenario
        data_type: varchar
        description: >-
          `low`, `medium` or `high`.
      - name: requested_mw
        data_type: double
        description: The register's `mw`, in each season that the load is in place.
      - name: counted_mw
        data_type: double
        description: That, times probability, utilisation and the share of its ramp reached.
      - name: added_mw
        data_type: double
        description: >-
          The change since the end of history that is added to the system forecast, at the point's own peak.
      - name: in_system_forecast
        data_type: boolean
        description: >-
          Whether the system forecast is taken to hold all of the load, in this season and scenario.
      - name: reason
        data_type: varchar
        description: >-
          What decided that: `stated`, `supplied_forecast`, `small_beside_growth`, `large_beside_growth`,
          `at_large_load`, `direct_customers_forecast` or `no_system_forecast`.
      - name: neighbour_change
        data_type: double
        description: >-
          The fall in the region's POE50 scaling factor over the years in which the load has arrived so far,
          as a negative ratio, up to what its size could cause. Null if it is not absorbed.
      - name: lowers_neighbours
        data_type: boolean
        description: >-
          Whether that fall is beyond `system.validation_tolerance` and over half of what the load could
          cause.
