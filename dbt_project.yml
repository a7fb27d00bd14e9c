name: peakcast
version: "0.1.0"
profile: peakcast

model-paths: [models, python_models]
test-paths: [tests/dbt]
seed-paths: [seeds]
macro-paths: [macros]

flags:
  send_anonymous_usage_stats: false

on-run-start:
  - "{{ peakcast.create_ledger() }}"

models:
  peakcast:
    +materialized: peakcast
    +schema: peakcast
    staging:
      +meta: {stored_as: view}
    marts:
      +contract:
        enforced: true
    publication:
      +meta: {uses_output_folder: true}
      gate:
        +pre-hook:
          sql: "{{ peakcast.stop_if_stale() }}"
          transaction: false
      release:
        +pre-hook:
          sql: "{{ peakcast.stop_if_stale() }}{{ peakcast.stop_if_refused(ref('fct_quality_checks')) }}"
          transaction: false

seeds:
  peakcast:
    +schema: peakcast
    +post-hook: "{{ peakcast.record_build(model) if execute }}"

data_tests:
  peakcast:
    marts:
      # The gate blocks on these same keys, and says which rows offend.
      +severity: warn
