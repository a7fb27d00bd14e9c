models:
  - name: fct_constraints
    description: >-
      Each limit against the half hours of `peakcast traces`, as the mean of the weather years. One row a
      point, season, year, scenario, POE and limit that is given, passed or not.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario, poe, limit_kind]}}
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
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: limit_kind
        data_type: varchar
        description: >-
          `normal` with all plant in service, `firm` with the largest item out, or `reverse` for export.
      - name: limit_mva
        data_type: double
        description: The limit in force on the season's middle day. A firm limit includes `transfer_mva`.
      - name: demand_mva
        data_type: double
        description: >-
          The peak; for a reverse limit, the largest export of the season and the days that lead up to it.
      - name: hours_over
        data_type: double
        description: The season's hours beyond the limit.
      - name: energy_over_mwh
        data_type: double
        description: The season's energy beyond the limit.
      - name: shoulder_hours_over
        data_type: double
        description: The same hours, in the days that lead up to the season.
      - name: shoulder_energy_over_mwh
        data_type: double
        description: The same energy, in those days.
      - name: transfer_mva
        data_type: double
        description: The part of a firm limit that is load switched away after a failure.
      - name: power_factor
        data_type: double
        description: What turns MW into MVA here.
