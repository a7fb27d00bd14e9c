peakcast:
  target: local
  outputs:
    local:
      type: duckdb
      # The plugin moves it to the output folder. A fixed name lets every study share one parse.
      path: warehouse.duckdb
      # One model's Python runs beside another's SQL. Large models fill every core, so more gain nothing.
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: false
      plugins:
        - module: peakcast.pipeline.plugin
