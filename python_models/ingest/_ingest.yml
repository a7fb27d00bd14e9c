models:
  - name: int_holidays
    description: The study's weekends and public holidays.
    data_tests:
      - unique_key: {arguments: {columns: [date]}}
  - name: int_clock_changes
    description: Daylight saving on each date.
    data_tests:
      - unique_key: {arguments: {columns: [date]}}
  - name: int_clear_sky
    description: Modelled clear-sky PV output for each site.
    data_tests:
      - unique_key: {arguments: {columns: [site_id, day_of_year]}}
