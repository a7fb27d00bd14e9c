models:
  - name: dim_connection_point
    description: The points, registered or only metered. One row a point.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: region
        data_type: varchar
        description: The region that the point is reconciled within.
      - name: area
        data_type: varchar
        description: The area within the region.
      - name: load_class
        data_type: varchar
        description: The kind of load, from the register.
      - name: latitude
        data_type: double
        description: Degrees north.
      - name: longitude
        data_type: double
        description: Degrees east.
      - name: customers
        data_type: double
        description: Customers supplied.
      - name: residential_customers
        data_type: double
        description: Homes supplied.
      - name: rating_mva
        data_type: double
        description: The point's rating, from the register.
      - name: first_load_on
        data_type: date
        description: The first day with load.
      - name: last_load_on
        data_type: date
        description: The last day with load.
      - name: retired_on
        data_type: date
        description: The register's retirement date.
      - name: pv_trace
        data_type: varchar
        description: >-
          The best PV trace that it has: `own_measured`, `regional`, `modelled` or
          `modelled_without_coordinates`.
      - name: pv_capacity_source
        data_type: varchar
        description: "`stated`, `share_of_region` or `inferred_from_trace`."
      - name: has_embedded_generation
        data_type: boolean
        description: Whether a generator's output is added back.
      - name: parent
        data_type: varchar
        description: The point that supplies it.
      - name: is_summed
        data_type: boolean
        description: True for a parent with no meter, which is the sum of its children.
      - name: counts_in_system
        data_type: boolean
        description: True for the points that add up to the system.
