peakcast:
  target: local
  outputs:
    local:
      type: duckdb
      # The same rule as peakcast.workspace: PEAKCAST_OUT, else STUDY/output, else ./output for the demo.
      # dbt-duckdb reads the path as a URL to name the database, so the plugin puts any # or ? back.
      path: >-
        {{ (env_var('PEAKCAST_OUT', '') or (env_var('PEAKCAST_STUDY', '') or '.') ~ '/output')
        | replace('#', '%23') | replace('?', '%3F') }}/work/warehouse.duckdb
      # One model's Python runs beside another's SQL. Large models fill every core, so more gain nothing.
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: false
      plugins:
        - module: peakcast.pipeline.plugin
