unit_tests:
  - name: regional_capacity_is_shared_by_residential_customers
    model: int_pv_capacity_stated
    given:
      - input: ref('int_sharing_weights')
        rows:
          - {connection_point: A, region: R, residential_weight: 100, counts_in_system: true}
          - {connection_point: B, region: R, residential_weight: 300, counts_in_system: true}
          - {connection_point: Under B, region: R, residential_weight: 50, counts_in_system: false}
          - {connection_point: C, region: R, residential_weight: 100, counts_in_system: true}
          - {connection_point: Retired, region: R, residential_weight: 500, retired_on: 2019-06-30}
          - {connection_point: Later, region: R, residential_weight: 500, counts_from: 2021-06-30}
      - input: ref('stg_pv_capacity')
        rows:
          - {region: R, date: 2020-01-01, mw: 50}
          - {connection_point: C, region: R, date: 2020-01-01, mw: 7}
      - {input: ref('stg_connection_points'), rows: []}
      - {input: ref('int_reading_sources'), rows: []}
      - {input: ref('int_stream_days'), rows: []}
      - {input: ref('settings'), rows: []}
    expect:
      format: csv
      rows: |
        owner_id,mw,capacity_source
        point:A,10,share_of_region
        point:B,30,share_of_region
        point:Under B,5,share_of_region
        point:C,7,stated
        point:Retired,0,share_of_region
        point:Later,0,share_of_region
        region:R,50,stated

  - name: a_part_year_of_a_trace_does_not_lower_the_inferred_capacity
    model: int_pv_capacity_stated
    given:
      - {input: ref('int_sharing_weights'), rows: []}
      - {input: ref('stg_connection_points'), rows: []}
      - {input: ref('stg_pv_capacity'), rows: []}
      - input: ref('int_reading_sources')
        rows: [{stream_key: 1, connection_point: A, role: pv}]
      - input: ref('int_stream_days')
        format: sql
        rows: |
          select 1 as stream_key, 'pv' as role, cast(day as date) as date, [0, mw] as readings_mw
          from (values ('2020-01-15', 4), ('2020-06-15', 8), ('2021-01-15', 4)) as days (day, mw)
      - input: ref('settings')
        rows: [{pv_performance_ratio: 0.8}]
    expect:
      rows: [{date: 2020-07-01, mw: 10}]
