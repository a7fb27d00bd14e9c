unit_tests:
  - name: readings_become_half_hour_means_on_standard_time
    description: Quarter hours are averaged, an hour fills two half hours, and a third of one is too little.
    model: int_half_hour_means
    given:
      - input: ref('int_reading_sources')
        rows:
          - &source {source_id: 1, stream_key: 1, channel: "", clock: local, rank_in_stream: 1,
            is_generation: false, is_contested: false, has_channels: false, needs_averaging: true}
      - input: ref('int_clock_shifts')
        rows:
          - {clock_day: 118262, shift_minutes: -60, history_ends_at: "2020-01-01 20:00"}
      - input: ref('int_settled_readings')
        rows: []
      - input: ref('stg_readings')
        format: csv
        rows: |
          source_id,starts_at,is_second_pass,minutes,mw
          1,2020-01-01 10:00,false,15,10
          1,2020-01-01 10:15,false,15,20
          1,2020-01-01 12:00,false,60,7
          1,2020-01-01 14:00,false,10,99
          1,2020-01-01 21:00,false,30,99
    expect:
      format: csv
      rows: |
        starts_at,mw
        2020-01-01 09:00,15
        2020-01-01 11:00,7
        2020-01-01 11:30,7

  - name: channels_add_up
    model: int_half_hour_means
    given:
      - input: ref('int_reading_sources')
        rows:
          - {<<: *source, has_channels: true, channel: import}
          - {<<: *source, has_channels: true, channel: export, source_id: 2}
      - input: ref('int_clock_shifts')
        rows:
          - {clock_day: 118262, shift_minutes: 0, history_ends_at: 2030-01-01}
      - input: ref('int_settled_readings')
        rows: []
      - input: ref('stg_readings')
        format: csv
        rows: |
          source_id,starts_at,is_second_pass,minutes,mw
          1,2020-01-01 10:00,false,30,10
          2,2020-01-01 10:00,false,15,-2
          2,2020-01-01 10:15,false,15,-4
    expect:
      rows: [{starts_at: "2020-01-01 10:00", mw: 7}]

  - name: daylight_saving_neither_loses_nor_doubles_an_hour
    model: int_half_hour_means
    given:
      - input: ref('int_reading_sources')
        rows:
          - {<<: *source, needs_averaging: false}
      - input: ref('int_clock_shifts')
        format: csv
        rows: |
          clock_day,shift_minutes,change_minutes,changes_at,change_over_at,history_ends_at
          118357,-60,-60,2020-04-05 02:00,2020-04-05 03:00,2030-01-01
          118539,0,60,2020-10-04 02:00,2020-10-04 03:00,2030-01-01
      - input: ref('int_settled_readings')
        rows: []
      - input: ref('stg_readings')
        format: csv
        rows: |
          source_id,starts_at,is_second_pass,minutes,mw
          1,2020-04-05 02:30,false,30,1
          1,2020-04-05 02:30,true,30,2
          1,2020-04-05 03:00,false,30,3
          1,2020-10-04 01:30,false,30,4
          1,2020-10-04 02:00,false,30,99
          1,2020-10-04 03:00,false,30,5
    expect:
      format: csv
      rows: |
        starts_at,mw
        2020-04-05 01:30,1
        2020-04-05 02:30,2
        2020-04-05 03:00,3
        2020-10-04 01:30,4
        2020-10-04 02:00,5

  - name: repeats_are_settled_and_never_added
    description: The fuller file wins a half hour, then the higher precedence.
    model: int_settled_readings
    given:
      - input: ref('int_reading_sources')
        rows:
          - {<<: *source, is_contested: true}
          - {<<: *source, is_contested: true, source_id: 2, rank_in_stream: 2}
      - input: ref('int_clock_shifts')
        rows:
          - {clock_day: 118262, shift_minutes: 0, history_ends_at: 2030-01-01}
      - input: ref('stg_readings')
        format: csv
        rows: |
          source_id,starts_at,is_second_pass,minutes,mw
          1,2020-01-01 10:00,false,30,12
          2,2020-01-01 10:00,false,30,10
          1,2020-01-01 11:00,false,30,12
          2,2020-01-01 11:00,false,15,10
    expect:
      format: csv
      rows: |
        starts_at,mw,copies,lowest_mw,highest_mw
        2020-01-01 10:00,10,2,10,12
        2020-01-01 11:00,12,2,10,12

  - name: faults_and_spikes_get_a_reason_and_a_heat_wave_is_kept
    model: int_cleaned_days
    given:
      - input: ref('int_interval_settings')
        rows:
          - {cleaning_spike_ratio: 1.2, cleaning_implausible_ratio: 3, cleaning_min_day_coverage: 0.75,
            cleaning_scale_ratio: 5}
      - {input: "ref('int_copied_days')", rows: []}
      - {input: "ref('int_doubled_days')", rows: []}
      - input: ref('int_calendar')
        format: sql
        rows: select date '2020-01-01' + cast(range as integer) as date, date '2020-03-31' as season_ends_on from range(9)
      - input: ref('int_season_scales')
        rows:
          - {stream_key: 1, season_ends_on: 2020-03-31, high_mw: 19, typical_mw: 10, typical_range_mw: 5,
            typical_zeros: 0}
      - input: ref('int_metered_days')
        format: csv
        rows: |
          stream_key,date,half_hours,zeros,peak_mw,third_highest_mw,minimum_mw
          1,2020-01-01,48,0,10,9.8,5
          1,2020-01-02,48,2,10,9.8,0
          1,2020-01-03,48,0,16,9.9,5
          1,2020-01-04,48,0,19,18.5,7
          1,2020-01-05,48,48,0,0,0
          1,2020-01-06,20,0,10,9.8,5
          1,2020-01-07,48,0,8,8,8
          1,2020-01-08,48,30,7,6.9,0
    expect:
      format: csv
      rows: |
        date,fault,has_dropouts,removal,limit_mw
        2020-01-01,,false,,
        2020-01-02,,true,,
        2020-01-03,,false,spike,9.9
        2020-01-04,,false,,
        2020-01-05,no_load,true,,
        2020-01-06,gap,false,,
        2020-01-07,stuck_meter,false,,
        2020-01-08,gap,true,,
