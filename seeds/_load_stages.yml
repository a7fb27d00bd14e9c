seeds:
  - name: load_stages
    description: >-
      The probability, in each scenario, of a block load that has a `stage` and no `probability`. The figures
      are ours and illustrative: replace them with your own record of which projects went ahead.
    config:
      column_types: {low: double, medium: double, high: double}
    data_tests:
      - unique_key: {arguments: {columns: [stage]}}
