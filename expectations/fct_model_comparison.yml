table: fct_model_comparison
key: [region, quantity, subject, model_name]
required: [status, explanation]
rows_at_least: >-
  select count(distinct (region, quantity, subject)) from int_model_results where record = 'model'
checks:
  - name: model_choice_needs_review
    description: No fault in the drivers, the history or study.yml should bear on which model is used.
    severity: warning
    expect: expect_column_values_to_be_null
    arguments: {column: caution}
    show: [region, subject, model_name, caution]
