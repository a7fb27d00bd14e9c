models:
  - name: fct_data_cleaning
    description: What cleaning set aside or settled. One row a series, reason and run of days.
    data_tests:
      - unique_key: {arguments: {columns: [series, role, reason, first_date]}}
    columns:
      - name: series
        data_type: varchar
        description: The point or region.
      - name: role
        data_type: varchar
        description: "`meter`, `system`, `embedded` or `pv`."
      - name: reason
        data_type: varchar
        description: >-
          `before_commissioning`, `after_last_load`, `no_load`, `gap`, `dropout`, `stuck_meter`, `spike`,
          `implausible`, `out_of_scale`, `copied_day`, `doubled_day`, `identical_repeat` or
          `conflicting_repeat`.
      - name: first_date
        data_type: date
        description: The run's first day.
      - name: last_date
        data_type: date
        description: Its last day.
      - name: reported_mw
        data_type: double
        description: The highest value that was reported and set aside.
      - name: cleaned_mw
        data_type: double
        description: The highest value kept on those days; null where the days are not used.
