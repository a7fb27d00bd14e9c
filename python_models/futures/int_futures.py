from peakcast.futures.readings import read_futures
from peakcast.futures.technologies import Technologies
from peakcast.futures.traces import Tracer
from peakcast.futures.weather import Weather


def model(dbt, session):
    dbt.config(materialized="peakcast", meta={"stored_as": "batches"})
    weather = Weather.from_tables(
        dbt.ref("int_half_years").filter("len(weather_years) > 0").to_arrow_table(),
        dbt.ref("int_system_half_years").to_arrow_table(),
    )
    technologies = Technologies.from_table(dbt.ref("int_technologies").to_arrow_table())
    tracer = Tracer.of(
        weather, technologies, dbt.ref("int_half_year_calendar").order("date").to_arrow_table()
    )
    cases = dbt.ref("int_published_cases").order("series_id, season, year, scenario, poe")
    return read_futures(cases.to_arrow_table(), tracer)
