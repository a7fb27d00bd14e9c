from peakcast.settings import read_settings
from peakcast.tables import typed_table
from peakcast.trend import CHOICE_COLUMNS, PATH_COLUMNS, TrendInputs, select_trends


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
    session.register("choices", typed_table(trends.choices(), CHOICE_COLUMNS))
    session.register("steps", typed_table(trends.paths(), PATH_COLUMNS))
    return session.sql(
        """select * from choices
        left join (select series_id, season, origin_year, list(steps) as paths from steps group by all)
        using (series_id, season, origin_year)"""
    )
