from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.trend import CHOICE_COLUMNS, TrendInputs, select_trends


def model(dbt, session):
    dbt.config(materialized="peakcast")
    settings = read_settings(dbt.ref("settings"))
    inputs = TrendInputs(
        cases=dbt.ref("int_trend_cases").df(),
        history=dbt.ref("int_trend_history").df(),
        overrides=dbt.ref("stg_overrides").df(),
        drivers=dbt.ref("stg_drivers").df(),
        system_paths=dbt.ref("int_system_growth").df(),
    )
    trends = select_trends(inputs, settings.trend, settings.horizon_years)
    return typed_table(trends.choices(), CHOICE_COLUMNS)
