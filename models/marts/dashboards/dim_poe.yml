models:
  - name: dim_poe
    description: The POE levels, for a slicer. They are alternatives, so never sum across them. One row a level.
    data_tests:
      - unique_key: {arguments: {columns: [poe]}}
    columns:
      - name: poe
        data_type: integer
        description: "Probability of exceedance in percent: 10, 50 or 90."
      - name: label
        data_type: varchar
        description: The name to show. It is text, so no tool adds it up.
      - name: meaning
        data_type: varchar
        description: What the level means for maximum demand, in words.
      - name: is_default
        data_type: boolean
        description: True for the one to show when nobody has chosen.
