models:
  - name: settings
    description: "`study.yml`, validated, as one row with a column a setting."
  - name: input_files
    description: Reads the study into the `raw` schema, and lists its files.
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
      - unique_key: {arguments: {columns: [site_id, day_of_year, half_hour]}}
