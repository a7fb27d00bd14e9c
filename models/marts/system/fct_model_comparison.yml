models:
  - name: fct_model_comparison
    description: >-
      Every peak and energy model that was tried, and what weight it has. One row a region, quantity, subject
      and model.
    data_tests:
      - unique_key: {arguments: {columns: [region, quantity, subject, model_name]}}
    columns:
      - name: region
        data_type: varchar
        description: The region.
      - name: quantity
        data_type: varchar
        description: "`peak`, in MW, or `energy`, in GWh."
      - name: subject
        data_type: varchar
        description: >-
          The season of a peak model, or the sector of an energy model; `metered` if the region has no
          sectors.
      - name: model_name
        data_type: varchar
        description: The specification's name in its catalogue.
      - name: formula
        data_type: varchar
        description: The formula as fitted, after any reduction.
      - name: description
        data_type: varchar
        description: The catalogue's description.
      - name: tier
        data_type: integer
        description: A model can win only if no model of a lower tier passes.
      - name: status
        data_type: varchar
        description: "`winner`, `passed`, `rejected` (fitted, but not credible) or `skipped` (not fitted)."
      - name: reason
        data_type: varchar
        description: >-
          Why it was rejected or skipped, such as `too_few_years`, `collinear`, `gap_in_driver` or
          `not_positive`.
      - name: explanation
        data_type: varchar
        description: The outcome in words, with its figures.
      - name: caution
        data_type: varchar
        description: >-
          On a winner's row, what to check before trusting it, such as a fault in a driver that ruled out
          other models.
      - name: dropped_drivers
        data_type: varchar
        description: Optional drivers that the study lacks.
      - name: rank
        data_type: integer
        description: Its place among the models that passed, by tier and then backcast error.
      - name: backcast_mape
        data_type: double
        description: Mean absolute relative error over all its backcasts. Its weight follows from this.
      - name: truncated_mape
        data_type: double
        description: The same for the longest backcast alone.
      - name: first_year
        data_type: integer
        description: The first year fitted.
      - name: last_year
        data_type: integer
        description: The last year fitted.
      - name: years_fitted
        data_type: integer
        description: How many years were fitted.
      - name: r_squared
        data_type: double
        description: R squared of the formula's left side. It plays no part in the choice.
      - name: adjusted_r_squared
        data_type: double
        description: The same, allowing for the number of terms.
      - name: durbin_watson
        data_type: double
        description: Near 2 when residuals are not autocorrelated.
      - name: durbin_h
        data_type: double
        description: Durbin's h, for models with lagged demand; null where it is undefined.
      - name: variance_inflation
        data_type: double
        description: The largest variance inflation factor; null if terms repeat each other exactly.
      - name: horizon_year
        data_type: integer
        description: The last year forecast.
      - name: horizon_value
        data_type: double
        description: The model's medium forecast for that year. Peaks are POE50, without large loads.
      - name: weight
        data_type: double
        description: The model's share of the forecast. The `winner` has the largest.
      - name: instability
        data_type: double
        description: >-
          The most that its yearly growth moves when fitted without the first or the last third of its years.
