models:
  - name: int_correction_series
    description: The series that are weather-corrected, with curve and station, at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year]}}

  - name: int_correction_days
    description: Each corrected series' working days and their peaks, as lists.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}

  - name: int_working_day_weather
    description: The chosen stations' temperatures on working days.
    data_tests:
      - unique_key: {arguments: {columns: [station, date]}}

  - name: int_corrected_peaks
    description: Corrected peaks at each origin, with each system combined from its areas.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}

  - name: int_large_load_points
    description: Direct customers and heavy industry.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}

  - name: int_large_load_history
    description: Each large load's part of past system peaks.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}

  - name: int_large_load_forecast
    description: Each large load's part of future system peaks.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, origin_year, year]}}

  - name: int_peak_model_history
    description: What the top-down peak models are fitted to.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year, year]}}

  - name: int_top_down_forecast
    description: The combined peak models' underlying demand, with large loads, at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year, year, scenario, poe]}}

  - name: int_model_results
    description: The evidence behind the published peak and energy models.
    data_tests:
      - unique_key:
          arguments:
            columns: [quantity, record, region, area, subject, origin_year, model_name, term, scenario, poe, year, first_year, last_year]

  - name: int_customer_submissions
    description: Customers' figures as own peaks, latest submission first.
    data_tests:
      - unique_key:
          arguments:
            columns: [series_id, customer, season, recency, year, scenario, poe]

  - name: int_customer_paths
    description: Each point's or area's latest submissions, for every year to the horizon.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}

  - name: int_group_peak_shares
    description: The share of its own peak that a series draws at its area's or distributor's.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, customer, basis, season]}}

  - name: int_submitted_forecast
    description: Submissions point by point, with areas shared out and added loads set aside.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}

  - name: int_bottom_up
    description: Submissions aligned with the corrected starting point.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}

  - name: int_customer_baseline
    description: What replaces a point's own forecast where a customer gives one.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, year, scenario, poe]}}

  - name: int_forecast_pairs
    description: Earlier forecasts and outlooks beside what followed.
    data_tests:
      - unique_key: {arguments: {columns: [forecaster, is_ours, vintage, quantity, series_id, season, year, poe]}}
