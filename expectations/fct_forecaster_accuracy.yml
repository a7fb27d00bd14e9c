table: fct_forecaster_accuracy
key: [forecaster, is_ours, quantity, series_kind, region, name, season, poe, years_ahead]
optional_in_key: [years_ahead]
required: [pairs, mae]
rows_at_least: select count(distinct (forecaster, series_id, season)) from int_forecast_pairs
