from peakcast.accuracy import FORECAST_ACCURACY_COLUMNS, score_forecasts
from peakcast.tables import typed_table


def model(dbt, session):
    dbt.config(materialized="peakcast")
    return typed_table(score_forecasts(dbt.ref("int_forecast_pairs").df()), FORECAST_ACCURACY_COLUMNS)
