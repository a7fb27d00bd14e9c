models:
  - name: int_cleaned_days
    description: >-
      Each metered day is judged against its own season and the fortnight before it, never against later
      seasons.
    data_tests:
      - unique_key: {arguments: {columns: [stream_key, date]}}
  - name: int_clock_shifts
    description: For each clock and date, what to add to a stamp to reach the study's standard time.
    data_tests:
      - unique_key: {arguments: {columns: [clock, date]}}
  - name: int_copied_days
    description: Days that repeat an earlier day reading for reading, at a point that does not usually.
  - name: int_doubled_days
    description: Lone days at twice their neighbours, at a point that does not usually run so.
  - name: int_half_hour_means
    description: Every stream becomes half-hour means on standard time.
  - name: int_interval_settings
    description: The settings that models of batches may read.
  - name: int_point_batches
    description: The batch in which each metered point is cleaned.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: int_stream_days
    description: One row a stream and day, with its 48 half hours as a list.
  - name: int_metered_days
    description: What each demand meter reported on each day, before any cleaning.
  - name: int_reading_sources
    description: A stream is all the readings of one meter, generator or trace, from however many files.
    data_tests:
      - unique_key: {arguments: {columns: [source_id]}}
  - name: int_season_scales
    description: What is ordinary for each meter in each season, and how high it has shown that it can go.
  - name: int_service_spans
    description: A point is in service from its first day with load to its last.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: int_settled_readings
    description: >-
      Where readings repeat, each half hour is taken from one file: the one that covers most of it, then the
      one with the higher precedence.
