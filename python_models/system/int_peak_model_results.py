from peakcast.econometrics.records import RECORD_COLUMNS
from peakcast.settings import read_settings
from peakcast.system.top_down import forecast_peaks
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    history, drivers = dbt.ref("int_peak_model_history").df(), dbt.ref("stg_drivers").df()
    results = forecast_peaks(history, drivers, dbt.ref("peak_models").df(), settings, build_runner(settings))
    return typed_table(results, RECORD_COLUMNS)
