from peakcast.settings import read_settings
from peakcast.system.correction import CORRECTION_COLUMNS, correct_peaks
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    days, series = dbt.ref("int_correction_days").df(), dbt.ref("int_correction_series").df()
    weather = dbt.ref("int_working_day_weather").df()
    return typed_table(
        correct_peaks(days, series, weather, settings, build_runner(settings)), CORRECTION_COLUMNS
    )
