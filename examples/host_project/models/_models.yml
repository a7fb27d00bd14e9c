models:
  - name: half_hours
    description: Demand in each half hour, stamped at its end. peakcast's `meter` input.
    config: {contract: {enforced: true}}
    columns:
      - {name: connection_point, data_type: varchar}
      - {name: timestamp, data_type: timestamp, quote: true}
      - {name: mw, data_type: double}
  - name: stg_weather
    description: Daily temperatures. peakcast's `weather` input.
    config: {contract: {enforced: true}}
    columns:
      - {name: station, data_type: varchar}
      - {name: date, data_type: date}
      - {name: tmax_c, data_type: double}
      - {name: tmin_c, data_type: double}
  - name: summer_peaks
    description: Each point's summer peak at POE10, from the last forecast that passed the gate.
