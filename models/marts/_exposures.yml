exposures:
  - name: report
    label: The report
    type: dashboard
    maturity: high
    description: "`report.html` in each release: an overview, a list of points and a page for each point."
    owner: {name: peakcast}
    depends_on:
      - ref('dim_connection_point')
      - ref('dim_season_year')
      - ref('fct_accuracy')
      - ref('fct_annual_energy')
      - ref('fct_calibration')
      - ref('fct_capacity')
      - ref('fct_constraint_outlook')
      - ref('fct_constraints')
      - ref('fct_corrected_demand')
      - ref('fct_daily_demand')
      - ref('fct_data_cleaning')
      - ref('fct_detected_events')
      - ref('fct_extreme_days')
      - ref('fct_first_overload')
      - ref('fct_forecast_changes')
      - ref('fct_forecast_status')
      - ref('fct_forecaster_accuracy')
      - ref('fct_future_seasons')
      - ref('fct_headroom')
      - ref('fct_input_notes')
      - ref('fct_load_duration')
      - ref('fct_load_pipeline')
      - ref('fct_max_demand')
      - ref('fct_min_demand')
      - ref('fct_min_demand_accuracy')
      - ref('fct_model_backcasts')
      - ref('fct_model_comparison')
      - ref('fct_network_changes')
      - ref('fct_normalised_demand')
      - ref('fct_overrides')
      - ref('fct_planning_range')
      - ref('fct_point_accuracy')
      - ref('fct_pv_effect')
      - ref('fct_quality_checks')
      - ref('fct_release_errors')
      - ref('fct_review')
      - ref('fct_sector_energy')
      - ref('fct_system_demand')
      - ref('fct_temperature_response')
      - ref('fct_temperature_sensitivity')
      - ref('fct_trend_choices')
      - ref('fct_trend_paths')
      - ref('fct_waterfall')

  - name: export
    label: Excel and CSV exports
    type: application
    maturity: high
    description: "`peakcast export` copies any or all of a release's tables."
    owner: {name: peakcast}
    depends_on:
      - ref('release')

  - name: bi_tools
    label: BI tools
    type: dashboard
    maturity: medium
    description: >-
      Power BI, Metabase, Superset and others read a release's Parquet files or its `forecast.duckdb`, never
      the build's warehouse.
    owner: {name: peakcast}
    depends_on:
      - ref('release')
