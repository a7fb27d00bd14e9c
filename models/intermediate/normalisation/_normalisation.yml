models:
  - name: int_seasonal_days
    description: The daily peaks that normalisation may use.
  - name: int_working_days
    description: The days that monthly levels are measured on.
