unit_tests:
  - name: diversity_is_the_mean_of_recent_seasons_or_the_regions
    model: int_diversity_factors
    given:
      - input: ref('settings')
        rows: [{reconciliation_diversity_years: 2}]
      - input: ref('int_origins')
        rows: [{season: summer, origin_year: 2020}]
      - input: ref('int_series')
        rows:
          - {series_id: "point:A", series_kind: point, region: R}
          - {series_id: "point:B", series_kind: point, region: R}
          - {series_id: "point:New", series_kind: point, region: R}
      - input: ref('int_diversity_history')
        format: csv
        rows: |
          series_id,region,season,year,delivered_diversity_factor,delivered_own_peak_mw
          point:A,R,summer,2018,0.1,30
          point:A,R,summer,2019,0.5,30
          point:A,R,summer,2020,1,30
          point:A,R,summer,2021,0.1,30
          point:B,R,summer,2020,0.25,10
    expect:
      format: csv
      rows: |
        series_id,diversity_factor,seasons
        point:A,0.75,2
        point:B,0.25,1
        point:New,0.625,0

  - name: the_outside_share_ignores_years_with_a_point_unmetered_and_counts_exports
    description: Of 80 MW in 2020, points took 96 and gave back 20, so 4 were losses.
    model: int_outside_shares
    given:
      - input: ref('settings')
        rows: [{reconciliation_diversity_years: 5}]
      - input: ref('int_origins')
        rows: [{season: summer, origin_year: 2020}]
      - input: ref('int_series')
        rows: [{series_id: "system:R", series_kind: system, region: R}]
      - input: ref('int_live_points')
        rows:
          - {series_id: "point:Wind", region: R, season: summer, origin_year: 2020, counts_in_system: true}
          - {series_id: "point:Town", region: R, season: summer, origin_year: 2020, counts_in_system: true}
      - {input: ref('int_seasonal_peaks'), rows: []}
      - input: ref('int_demand_at_system_peak')
        format: csv
        rows: |
          supplier_key,series_id,season,year,delivered_peak_at,delivered_mw,sum_of_points_mw
          1,system:R,summer,2019,2019-01-15 17:00:00,80,10
          1,point:Wind,summer,2019,2019-01-15 17:00:00,10,
          1,system:R,summer,2020,2020-01-15 17:00:00,80,76
          1,point:Wind,summer,2020,2020-01-15 17:00:00,-20,
          1,point:Town,summer,2020,2020-01-15 17:00:00,96,
    expect:
      rows: [{outside_share: -0.2}]
