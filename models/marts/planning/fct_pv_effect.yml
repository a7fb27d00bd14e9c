models:
  - name: fct_pv_effect
    description: >-
      PV's effect on the POE50 peak measured three ways, and the time of the peak. One row a point with history,
      season, year and scenario.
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
      - name: pv_capacity_mw
        data_type: double
        description: Installed PV in the middle of the season.
      - name: is_capacity_extended
        data_type: boolean
        description: True where capacity runs past the study's last stated date.
      - name: pv_effect_mw
        data_type: double
        description: The peak without PV less the peak with it. This is what the forecast uses.
      - name: pv_at_old_peak_mw
        data_type: double
        description: PV output at the time of the peak without PV, which overstates the effect.
      - name: pv_at_new_peak_mw
        data_type: double
        description: PV output at the time of the peak with PV, which understates it.
      - name: underlying_peak_time
        data_type: varchar
        description: The local start of the peak half hour of underlying demand.
      - name: peak_time
        data_type: varchar
        description: The local start of the peak half hour of delivered demand.
