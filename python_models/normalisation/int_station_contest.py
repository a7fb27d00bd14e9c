from peakcast.normalisation import CONTEST_COLUMNS, arrange_demand, hold_contests
from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    origins = dbt.ref("int_origins").df()
    daily = dbt.ref("int_seasonal_days").to_arrow_table()
    demands, climates = arrange_demand(
        daily.to_pandas(date_as_object=False),
        dbt.ref("int_calendar").df(),
        dbt.ref("int_weather").df(),
        origins,
        settings.normalisation,
    )
    series, overrides = dbt.ref("int_series").df(), dbt.ref("stg_history_overrides").df()
    contests = hold_contests(
        demands, climates, origins, series, overrides, settings.normalisation, build_runner(settings)
    )
    return typed_table(contests, CONTEST_COLUMNS)
