models:
  - name: fct_constraint_outlook
    description: >-
      When each limit is first passed, and how badly. One row a point, season, scenario and limit, and one for
      each point that is unrated.
    data_tests:
      - unique_key: {arguments: {columns: [connection_point, season, scenario, limit_kind]}}
    columns:
      - name: connection_point
        data_type: varchar
        description: The point's name, as the register spells it.
      - name: season
        data_type: varchar
        description: "`summer` or `winter`."
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`."
      - name: limit_kind
        data_type: varchar
        description: >-
          `normal` with all plant in service, `firm` with the largest item out, or `reverse` for export.
      - name: status
        data_type: varchar
        description: "`over`, `within`, or `unrated` where some year has load and no normal or firm limit."
      - name: first_year
        data_type: integer
        description: The first year over at POE10, or at POE90 for a reverse limit; null if there is none.
      - name: first_poe50_year
        data_type: integer
        description: The same at POE50.
      - name: earliest_year
        data_type: integer
        description: >-
          The first year in which POE10 or the top of the planning range is over. Medium scenario only, and
          not for a reverse limit.
      - name: latest_year
        data_type: integer
        description: >-
          The first year in which the bottom of the planning range is over; null if that is beyond the
          forecast.
      - name: limit_mva
        data_type: double
        description: The limit in the first year over, or else in the last year.
      - name: first_excess_mva
        data_type: double
        description: How far it is passed in the first year over.
      - name: first_hours_over
        data_type: double
        description: For how many hours, with the days that lead up to the season.
      - name: highest_excess_mva
        data_type: double
        description: The most that it is passed by in any year; negative if it never is.
      - name: highest_hours_over
        data_type: double
        description: The most hours in any year.
      - name: highest_utilisation
        data_type: double
        description: The highest demand as a ratio of the limit.
