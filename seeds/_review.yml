seeds:
  - name: review_thresholds
    description: The limits of the gate's warnings. `gate.thresholds` replaces any of them by name.
    config:
      column_types: {value: double}
  - name: default_profiles
    description: >-
      Hourly load per MW, on the local clock. A study's `profiles.csv` replaces them. The shapes are our own
      sketches, drawn to second-hand figures, and could be wrong by half in any hour. An unmanaged car adds
      0.48 kW at the evening peak, where 0.25 to 0.75 is reported; a managed one charges overnight and at midday.
      Heat pumps peak in the morning and the evening. A fleet of batteries gives 0.4 of its rating, where well
      under half is reported, and has no hours of charging since it follows the sun. A generator runs at half
      of its capacity.
    config:
      column_types: {share: double}
  - name: heat_pump_response
    description: >-
      A heat pump's load by the day's mean temperature, as a ratio of its load at 0 degrees. The figures from -10
      to 10 degrees are second-hand, and depend on the housing: allow a third either way.
      Those at -20 and 16 are ours. Cooling is taken to be in the trend.
    config:
      column_types: {mean_c: double, ratio: double}
