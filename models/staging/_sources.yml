sources:
  - name: raw
    schema: "{{ target.schema }}_peakcast_raw"
    description: The study's files, loaded afresh at the start of each run. Optional inputs are empty tables.
    loader: peakcast
    tables:
      - name: settings
        description: "`study.yml`, validated, with every default filled in."
      - name: files
        description: "Every file of the study, with its hash."
      - name: problems
        description: "The readers' warnings and notes."
      - name: suites
        description: "The study's own suites for the gate."
      - name: readings
        config:
          meta: {stored_as: readings}
        description: "Interval readings from `meter/`, `system_demand/`, `embedded/` and `pv/`."
      - name: reading_sources
        description: "Each series in each of those files."
      - name: weather
        description: "Daily observations from `weather/`."
      - name: history_overrides
        description: "The rows of `overrides.csv` that bear on history."
      - name: connection_points
        description: "`connection_points.csv`."
      - name: pv_capacity
        description: "`pv_capacity.csv`."
      - name: block_loads
        description: "`block_loads.csv`."
      - name: transfers
        description: "`transfers.csv`."
      - name: adjustments
        description: "`adjustments.csv`."
      - name: profiles
        description: "`profiles.csv`."
      - name: overrides
        description: "`overrides.csv`."
      - name: system_forecast
        description: "`system_forecast.csv`."
      - name: customer_forecasts
        description: "`customer_forecasts.csv`."
      - name: past_forecasts
        description: "`past_forecasts.csv`."
      - name: drivers
        description: "`drivers.csv`."
      - name: sector_energy
        description: "`sector_energy.csv`."
      - name: customer_energy
        description: "`customer_energy.csv`."
      - name: past_outlooks
        description: "`past_outlooks.csv`."
