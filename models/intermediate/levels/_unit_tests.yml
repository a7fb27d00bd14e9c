unit_tests:
  - name: metered_power_factor_beats_the_registers_and_a_parent_takes_its_childrens
    description: 40 MW with 30 MVAr is a power factor of 0.8. With 25 MW at 0.5, that is 65 MW in 100 MVA.
    model: int_power_factors
    given:
      - input: ref('int_seasonal_peaks')
        rows:
          - {series_id: "point:A", season: summer, year: 2020, cleaned_actual_mw: 40, mvar_at_peak: 30}
          - {series_id: "point:B", season: summer, year: 2020, cleaned_actual_mw: 25}
      - input: ref('int_origins')
        rows: [{season: summer, origin_year: 2020, is_published: true}]
      - input: ref('stg_network_levels')
        rows:
          - {connection_point: A, power_factor: 0.5}
          - {connection_point: B, power_factor: 0.5}
          - {connection_point: Bulk}
          - {connection_point: Other}
      - input: ref('int_summed_members')
        rows: [{parent: Bulk, series_id: "point:A"}, {parent: Bulk, series_id: "point:B"}]
    expect:
      format: csv
      rows: |
        connection_point,power_factor,power_factor_source
        A,0.8,metered
        B,0.5,register
        Bulk,0.65,children
        Other,1,assumed_unity

  - name: limits_change_on_their_dates_and_a_blank_keeps_the_earlier_figure
    model: int_limits
    given:
      - input: ref('stg_network_levels')
        rows: [{connection_point: A, rating_mva: 50}]
      - input: ref('stg_ratings')
        format: csv
        rows: |
          connection_point,season,start_date,normal_mva,firm_mva,transfer_mva
          A,,,,30,4
          A,winter,,,36,
          A,,2026-02-01,80,,
      - input: ref('int_forecast_years')
        format: csv
        rows: |
          season,year,middle_on,horizon,is_published
          summer,2026,2026-01-15,1,true
          winter,2026,2026-07-16,1,true
          summer,2027,2027-01-15,2,true
      - input: ref('int_power_factors')
        rows:
          - {connection_point: A, season: summer, power_factor: 0.5}
          - {connection_point: A, season: winter, power_factor: 1}
    expect:
      format: csv
      rows: |
        season,year,normal_mw,firm_mw,reverse_mw
        summer,2026,25,17,
        winter,2026,80,40,
        summer,2027,40,17,
