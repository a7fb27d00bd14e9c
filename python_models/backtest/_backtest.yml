models:
  - name: int_growth_allowances
    description: The planning range's allowance for growth error, from the errors known at each origin.
    data_tests:
      - unique_key: {arguments: {columns: [region, season, origin_year, horizon]}}
