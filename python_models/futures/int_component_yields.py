from peakcast.futures.technologies import Technologies
from peakcast.futures.weather import Weather
from peakcast.futures.yields import component_yields


def model(dbt, session):
    dbt.config(materialized="peakcast", meta={"stored_as": "batches"})
    weather = Weather.from_tables(
        dbt.ref("int_half_years").filter("len(weather_years) > 0").to_arrow_table(),
        dbt.ref("int_system_half_years").to_arrow_table(),
    )
    technologies = Technologies.from_table(dbt.ref("int_technologies").to_arrow_table())
    sizes = [
        size for (size,) in dbt.ref("stg_adjustments").select("size").distinct().order("size").fetchall()
    ]
    series = dbt.ref("int_replayed_series").order("series_id").to_arrow_table()
    return component_yields(series, sizes, weather, technologies)
