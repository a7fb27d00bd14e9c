models:
  - name: fct_load_duration
    description: >-
      The duration curve of delivered demand in the medium scenario, as the mean of the weather years'. One
      row a point, season, year, POE and share.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, poe, share_of_hours]}}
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
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: share_of_hours
        data_type: double
        description: >-
          The share of the season's hours in which demand is higher: 0 at the peak and 1 at the lowest.
      - name: demand_mw
        data_type: double
        description: Delivered demand.
