from peakcast.settings import read_settings
from peakcast.system.temperature_variables import COMPARISON_COLUMNS, compare_temperature_variables
from peakcast.tables import typed_table


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    series = dbt.ref("int_correction_series").filter("is_published and (is_group or series_kind != 'point')")
    days, weather = dbt.ref("int_correction_days").df(), dbt.ref("int_working_day_weather").df()
    return typed_table(
        compare_temperature_variables(days, series.df(), weather, settings), COMPARISON_COLUMNS
    )
