models:
  - name: int_future_settings
    description: The settings that shape the futures.
  - name: int_half_year_calendar
    description: The half-year of each date, and the names of the weather years.
    data_tests:
      - unique_key: {arguments: {columns: [date]}}
  - name: int_replayed_series
    description: The points and systems whose history is replayed, with all that is known of each.
    data_tests:
      - unique_key: {arguments: {columns: [series_id]}}
  - name: int_replayed_half_hours
    description: The half hours that futures may be built from.
  - name: int_system_half_years
    description: The systems' weather years, for points that have none of their own.
  - name: int_technologies
    description: What one MW of each technology draws in each half hour of the local day.
  - name: int_low_levels
    description: The demand that a tenth of a series' days fall under, and its growth, at each origin.
  - name: int_future_cases
    description: Each future to be built, with its underlying levels and the size of each component.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year, scenario, poe]}}
  - name: int_minimum_errors
    description: Each minimum that was forecast from an earlier origin, beside the one that followed.
  - name: int_published_cases
    description: The published futures, each with the peak and the energy that its half hours must come to.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year, scenario, poe]}}
  - name: int_traced_cases
    description: The published cases with the levels that were settled for them.
