models:
  - name: int_area_sums
    description: Each batch's part of each area's demand in each half hour.
  - name: int_point_half_hours
    description: Each point's cleaned readings, PV and embedded generation, as a day's lists of half hours.
  - name: int_series_half_hours
    description: The same for points, areas and systems alike, with underlying demand.
  - name: int_service_stretches
    description: Within a season, a point counts as in service between its first and last days with load.
  - name: int_system_peak_times
    description: When each region's seasonal peak fell, delivered and underlying.
  - name: int_daily_demand
    description: >-
      Each day's demand as metered, as cleaned, and as adjusted: underlying demand on the last year's
      network.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, date]}}
  - name: int_daily_peaks
    description: >-
      Peaks are taken after PV and embedded generation are added back to each half hour, since adding them
      back can move the peak to another time of day.
  - name: int_demand_at_system_peak
    description: >-
      Every series' demand in the half hour of its region's seasonal peak, delivered and underlying.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}
  - name: int_group_half_hours
    description: An area is the sum of its points, and so is a system with no meter of its own.
  - name: int_seasonal_peaks
    description: >-
      A season's peak as metered, as cleaned, with generation added back, and on the last year's network.
    data_tests:
      - unique_key: {arguments: {columns: [series_id, season, year]}}
  - name: int_series
    description: Points, areas and regions' systems all pass through the same daily and seasonal models.
    data_tests:
      - unique_key: {arguments: {columns: [series_id]}}
