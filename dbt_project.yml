name: peakcast
version: "0.2.0"
profile: peakcast

model-paths: [models, python_models]
test-paths: [tests/dbt]
seed-paths: [seeds]
macro-paths:
  - macros
  # Only our own profile has the plugin, and this file cannot see which project is running.
  - "{{ 'no_macros' if 'peakcast.pipeline' in (target.plugins | string if target is defined else '') else 'package_macros' }}"

flags:
  send_anonymous_usage_stats: false

# A host project can `ref` the public models only.
restrict-access: true

on-run-start:
  - "{{ peakcast.stop_if_set_up_wrongly() }}{{ peakcast.create_ledger() }}"

# Groups and tags are shared with a host project, so ours carry our name.
models:
  peakcast:
    +materialized: peakcast
    +schema: peakcast
    +group: peakcast_method
    +tags: [peakcast]
    staging:
      +group: peakcast_inputs
      +tags: [peakcast_inputs]
      +meta: {stored_as: view}
      +pre-hook: "{{ peakcast.wait_for_inputs() }}"
    marts:
      +group: peakcast_publication
      +tags: [peakcast_published]
      +access: public
      +contract:
        enforced: true
    publication:
      +group: peakcast_publication
      +meta: {uses_output_folder: true}
      gate:
        +pre-hook:
          sql: "{% do source('raw', 'suites') %}{{ peakcast.stop_if_stale() }}"
          transaction: false
      release:
        +access: public
        +pre-hook:
          sql: "{{ peakcast.stop_if_stale() }}{{ peakcast.stop_if_refused(ref('fct_quality_checks')) }}"
          transaction: false

seeds:
  peakcast:
    +schema: peakcast
    +group: peakcast_method
    +tags: [peakcast]
    +post-hook: "{{ peakcast.record_build(model) if execute }}"

# These test peakcast itself, so a host project is spared them. The gate checks its results.
data_tests:
  peakcast:
    +enabled: &is_own_project "{{ (target is not defined or 'peakcast.pipeline' in target.plugins | string) | as_bool }}"
    marts:
      # The gate blocks on these same keys, and says which rows offend.
      +severity: warn

unit_tests:
  peakcast:
    +enabled: *is_own_project
