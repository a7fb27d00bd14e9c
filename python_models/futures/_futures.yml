models:
  - name: int_half_years
    description: Each series' history as half-years with no gaps, outages or registered steps.
  - name: int_component_yields
    description: What one MW of each component does to a series' energy, and to its underlying peak.
  - name: int_peak_effects
    description: Each technology's effect on the peak, and the backtest's minimums.
  - name: int_futures
    description: The peak, minimum, energy, duration curve and extreme days of each published future.
  - name: int_summed_futures
    description: The same, for each parent with no meter, from the sum of its children's half hours.
