models:
  - name: fct_future_seasons
    description: >-
      When each peak and minimum falls, and the energy between them, read from the same half hours as
      `peakcast traces`. One row for each row of `fct_max_demand`.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario, poe]}}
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
      - name: peak_mw
        data_type: double
        description: The season's highest half hour, which is the non-coincident forecast.
      - name: peak_time
        data_type: varchar
        description: The local start of the peak half hour, in the middle weather year.
      - name: peak_month
        data_type: integer
        description: Its month, 1 to 12.
      - name: minimum_mw
        data_type: double
        description: >-
          The lowest half hour of the season and the days that lead up to it; negative for reverse flow.
      - name: minimum_time
        data_type: varchar
        description: Its local start.
      - name: minimum_month
        data_type: integer
        description: Its month.
      - name: delivered_gwh
        data_type: double
        description: >-
          The energy of the season and the days that lead up to it. A year's two rows add up to its energy,
          with named loads counted by whole seasons.
      - name: load_factor
        data_type: double
        description: The season's mean demand over its peak.
      - name: hours_above_95_percent
        data_type: double
        description: The season's hours above 95% of its peak.
