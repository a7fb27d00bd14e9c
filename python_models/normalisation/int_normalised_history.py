from peakcast.normalisation import HISTORY_COLUMNS, arrange_demand, normalise
from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    daily = dbt.ref("int_seasonal_days").to_arrow_table()
    demands, climates = arrange_demand(
        daily.to_pandas(date_as_object=False),
        dbt.ref("int_calendar").df(),
        dbt.ref("int_weather").df(),
        dbt.ref("int_origins").df(),
        settings.normalisation,
    )
    choices = dbt.ref("int_station_contest").filter("is_chosen").df()
    history = normalise(demands, climates, choices, settings.normalisation, build_runner(settings))
    return typed_table(history, HISTORY_COLUMNS)
