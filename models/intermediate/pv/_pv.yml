models:
  - name: int_point_days
    description: >-
      All that turns a point's metered half hours into underlying demand and changes only from day to day:
      the cleaning verdict, PV capacity, and how clear the sky was.
  - name: int_own_pv_lines
    description: Capacity runs in straight lines between its stated dates.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, from_date]}}
  - name: int_pv_capacity_stated
    description: >-
      A point's PV capacity is its own where stated, else its share of its region's by residential
      customers.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, date]}}
  - name: int_pv_outlook
    description: PV capacity in each forecast year.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, origin_year, year]}}
  - name: int_pv_sites
    description: >-
      PV is modelled on a half-degree grid, at the point's coordinates, else at the middle of its region's,
      else at the time zone's city.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point]}}
  - name: int_regional_pv_traces
    description: >-
      A region's PV trace per MW installed: over its stated capacity, else over the sum of its points'.
    data_tests:
      - unique_key: {arguments: {columns: [stream_key, date]}}
  - name: int_solar_days
    description: >-
      A day's solar exposure is that of the point's own station where it has one, else the stations' median.
    data_tests:
      - unique_key: {arguments: {columns: [station, date]}}
  - name: int_pv_capacity_lines
    description: PV capacity in straight lines, with each metered parent's summed from below.
    data_tests:
      - unique_key: {arguments: {columns: [owner_id, from_date]}}
  - name: int_pv_seen
    description: How much of each point's stated PV its meter shows.
