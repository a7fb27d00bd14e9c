unit_tests:
  - name: efficiency_counts_only_beyond_its_own_trend
    description: Savings grew by 1 a year, so 9 in 2026 is 4 beyond their line. Other kinds count their change.
    model: int_adjustment_paths
    given:
      - input: ref('int_adjustment_sizes')
        format: csv
        rows: |
          owner_id,region,season,kind,size,year,mw,scenario
          A,R,summer,energy_efficiency,efficiency_mw,2022,-1,
          A,R,summer,energy_efficiency,efficiency_mw,2024,-3,
          A,R,summer,energy_efficiency,efficiency_mw,2026,-9,
          A,R,summer,heat_pumps,heat_pumps_mw,2023,0.5,
          A,R,summer,heat_pumps,heat_pumps_mw,2024,2,
          A,R,summer,heat_pumps,heat_pumps_mw,2025,5,medium
          A,R,summer,heat_pumps,heat_pumps_mw,2025,3,high
      - input: ref('int_adjustment_years')
        rows:
          - {region: R, purpose: peak, season: summer, origin_year: 2024, year: 2020}
          - {region: R, purpose: peak, season: summer, origin_year: 2024, year: 2024}
          - {region: R, purpose: peak, season: summer, origin_year: 2024, year: 2026}
    expect:
      format: csv
      rows: |
        kind,scenario,year,change_mw
        energy_efficiency,low,2026,-4
        energy_efficiency,medium,2026,-4
        energy_efficiency,high,2026,-4
        heat_pumps,medium,2020,-1.5
        heat_pumps,low,2026,3
        heat_pumps,medium,2026,3
        heat_pumps,high,2026,1
