sources:
  - &inputs
    name: raw
    config: {enabled: "{{ (project_name == 'peakcast') | as_bool }}"}
    schema: "{{ target.schema }}_peakcast_raw"
    description: >-
      The study's files, or the models that `peakcast_inputs` names, loaded afresh at the start of each run.
      Optional inputs are empty tables.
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
        description: "Interval readings from `meter/`, `system_demand/`, `embedded_generation/` and `pv/`."
      - name: reading_sources
        description: "Each series in each of those files."
      - name: weather
        description: "Daily observations from `weather/`."
      - name: history_overrides
        description: "The rows of `overrides.csv` that bear on history."
      - name: connection_points
        description: "The register of points, from `connection_points.csv`."
      - name: pv_capacity
        description: "Installed rooftop PV, from `pv_capacity.csv`."
      - name: block_loads
        description: "Large loads that start or stop, from `block_loads.csv`."
      - name: transfers
        description: "Load moved between points, from `transfers.csv`."
      - name: adjustments
        description: "Efficiency, vehicles, batteries and the like, from `adjustments.csv`."
      - name: ratings
        description: "Normal, firm, transfer and reverse limits, from `ratings.csv`."
      - name: profiles
        description: "Daily shapes of vehicles and batteries, from `profiles.csv`."
      - name: overrides
        description: "Planners' decisions, from `overrides.csv`."
      - name: system_forecast
        description: "The supplied forecast of each region's peak, from `system_forecast.csv`."
      - name: customer_forecasts
        description: "Customers' forecasts of their peaks, from `customer_forecasts.csv`."
      - name: past_forecasts
        description: "Earlier forecasts of peaks, from `past_forecasts.csv`."
      - name: drivers
        description: "Economic drivers, from `drivers.csv`."
      - name: sector_energy
        description: "Annual energy by sector, from `sector_energy.csv`."
      - name: customer_energy
        description: "Customers' forecasts of energy, from `customer_energy.csv`."
      - name: past_outlooks
        description: "Earlier outlooks for drivers and energy, from `past_outlooks.csv`."

  # dbt would prefer a host project's source named `raw`. One name made by Jinja would break partial parsing.
  - <<: *inputs
    name: peakcast_raw
    config: {enabled: "{{ (project_name != 'peakcast') | as_bool }}"}
