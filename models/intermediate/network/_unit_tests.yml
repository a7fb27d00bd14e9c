unit_tests:
  - name: history_is_restated_to_the_last_years_network
    description: A lasting load is added to the days before it; a temporary one is taken off its own days.
    model: int_restatements
    given:
      - input: ref('int_network_changes')
        format: csv
        rows: |
          series_id,start_date,end_date,season,expected_mw,is_in_history
          lasting,2020-01-03,9999-12-31,,5,true
          temporary,2020-01-02,2020-01-02,,4,true
          future,2021-01-01,9999-12-31,,3,true
          winter_only,2020-01-03,9999-12-31,winter,2,true
      - input: ref('int_origins')
        rows: [{season: summer, origin_year: 2020, ends_on: 2020-01-03, is_published: true}]
      - input: ref('int_calendar')
        rows:
          - {date: 2020-01-01, season: summer}
          - {date: 2020-01-02, season: summer}
          - {date: 2020-01-03, season: summer}
      - input: ref('int_date_range')
        rows: [{first_reading_date: 2020-01-01}]
      - input: ref('int_study_end')
        rows: [{ends_on: 2020-01-03}]
    expect:
      format: csv
      rows: |
        series_id,date,restatement_mw
        lasting,2020-01-01,5
        lasting,2020-01-02,5
        temporary,2020-01-02,-4

  - name: a_change_between_the_two_origins_is_restated_alike_all_year
    model: int_restatements
    given:
      - input: ref('int_network_changes')
        rows: [{series_id: A, start_date: 2020-06-01, end_date: 9999-12-31, expected_mw: 5, is_in_history: true}]
      - input: ref('int_origins')
        rows:
          - {season: summer, ends_on: 2020-03-31, is_published: true}
          - {season: winter, ends_on: 2020-09-30, is_published: true}
      - input: ref('int_calendar')
        rows: [{date: 2019-01-15, season: summer}, {date: 2019-07-15, season: winter}]
      - input: ref('int_date_range')
        rows: [{first_reading_date: 2019-01-01}]
      - input: ref('int_study_end')
        rows: [{ends_on: 2020-09-30}]
    expect:
      rows:
        - {date: 2019-01-15, restatement_mw: 0, year_round_mw: 5}
        - {date: 2019-07-15, restatement_mw: 5, year_round_mw: 5}

  - name: a_transfer_keeps_the_total_and_crosses_only_the_boundaries_it_spans
    model: int_network_changes
    given:
      - input: ref('stg_connection_points')
        format: csv
        rows: |
          connection_point,region,area,suppliers
          A,R,East,[]
          B,R,West,[]
      - input: ref('stg_transfers')
        rows: [{from_point: A, to_point: B, start_date: 2020-01-01, mw: 6}]
      - input: ref('int_block_load_steps')
        rows: [{connection_point: A, start_date: 2020-01-01, mw: 8, weight: 0.25}]
    expect:
      format: csv
      rows: |
        series_id,kind,expected_mw
        point:A,block_load,2
        point:A,transfer,-6
        point:B,transfer,6
        area:R/East,transfer,-6
        area:R/West,transfer,6

  - name: future_changes_count_from_the_first_season_whose_middle_they_reach
    description: A load that history already holds counts only when it ends.
    model: int_planned_changes
    given:
      - input: ref('int_network_changes')
        format: csv
        rows: |
          series_id,kind,start_date,end_date,scenario,expected_mw,is_in_history
          point:A,block_load,2026-02-01,9999-12-31,high,12.5,false
          point:A,transfer,2020-01-01,2026-06-30,,3,true
      - input: ref('int_forecast_years')
        format: csv
        rows: |
          season,origin_year,is_published,origin_ends_on,year,horizon,middle_on
          summer,2025,true,2025-03-31,2026,1,2026-01-15
          summer,2025,true,2025-03-31,2027,2,2027-01-15
      - input: ref('int_baseline')
        rows: [{series_id: "point:A", season: summer, origin_year: 2025}]
    expect:
      format: csv
      rows: |
        kind,year,scenario,change_mw
        block_load,2026,low,0
        block_load,2026,medium,0
        block_load,2026,high,0
        block_load,2027,low,0
        block_load,2027,medium,0
        block_load,2027,high,12.5
        transfer,2026,low,0
        transfer,2026,medium,0
        transfer,2026,high,0
        transfer,2027,low,-3
        transfer,2027,medium,-3
        transfer,2027,high,-3

  - name: load_stands_in_for_customers_only_from_when_it_was_metered
    model: int_sharing_weights
    given:
      - input: ref('stg_connection_points')
        format: csv
        rows: |
          connection_point,region,customers
          Old,R,
          New,R,
          Counted old,S,10
          Counted new,S,10
      - input: ref('int_service_spans')
        format: csv
        rows: |
          connection_point,first_load_on,first_typical_mw
          Old,2010-01-01,5
          New,2018-01-01,3
          Counted old,2010-01-01,5
          Counted new,2018-01-01,3
    expect:
      format: csv
      rows: |
        connection_point,residential_weight,counts_from
        Old,5,
        New,3,2018-01-01
        Counted old,10,
        Counted new,10,
