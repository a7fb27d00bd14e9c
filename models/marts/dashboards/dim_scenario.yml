models:
  - name: dim_scenario
    description: The scenarios, for a slicer. They are alternatives, so never sum across them. One row a scenario.
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}
    columns:
      - name: scenario
        data_type: varchar
        description: "`low`, `medium` or `high`. A region with no basis for the others has `medium` alone."
      - name: label
        data_type: varchar
        description: The name to show.
      - name: sort_order
        data_type: integer
        description: Sort `label` by this, since the alphabet puts High first.
      - name: is_default
        data_type: boolean
        description: True for the one to show when nobody has chosen.
