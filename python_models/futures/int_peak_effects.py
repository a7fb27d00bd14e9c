from peakcast.futures.effects import peak_effects
from peakcast.futures.technologies import Technologies
from peakcast.futures.weather import Weather
from peakcast.settings import read_settings


def model(dbt, session):
    dbt.config(materialized="peakcast", meta={"stored_as": "batches"})
    weather = Weather.from_tables(
        dbt.ref("int_half_years").to_arrow_table(), dbt.ref("int_system_half_years").to_arrow_table()
    )
    technologies = Technologies.from_table(dbt.ref("int_technologies").to_arrow_table())
    cases = dbt.ref("int_future_cases").order("series_id, season, origin_year, year, scenario, poe")
    return peak_effects(
        cases.to_arrow_table(), weather, technologies, read_settings(dbt.ref("int_future_settings"))
    )
