name: network_analytics
profile: network_analytics

flags:
  send_anonymous_usage_stats: false

vars:
  peakcast_study: study
  peakcast_out: output
  peakcast_inputs:
    meter: half_hours
    weather: stg_weather
    block_loads: connection_projects

models:
  network_analytics:
    +materialized: table
