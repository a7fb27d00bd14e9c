from peakcast.normalisation import MONTH_COLUMNS, monthly_levels
from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.workspace import build_runner


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    daily = dbt.ref("int_working_days").to_arrow_table()
    stations = dbt.ref("int_station_contest").filter("is_chosen").df()
    levels = monthly_levels(
        daily.to_pandas(date_as_object=False),
        dbt.ref("int_weather").df(),
        stations.merge(dbt.ref("int_origin_dates").df(), on=["season", "origin_year"]),
        settings.trend.growth_years + 1,
        build_runner(settings),
    )
    return typed_table(levels, MONTH_COLUMNS)
