import pyarrow as pa

from peakcast.futures.readings import SCHEMA
from peakcast.futures.sums import read_sums
from peakcast.futures.technologies import Technologies
from peakcast.futures.traces import Tracer
from peakcast.futures.weather import Weather


def model(dbt, session):
    dbt.config(materialized="peakcast")
    technologies = Technologies.from_table(dbt.ref("int_technologies").to_arrow_table())
    calendar = dbt.ref("int_half_year_calendar").order("date").to_arrow_table()
    systems = dbt.ref("int_system_half_years").to_arrow_table()
    found = [SCHEMA.empty_table()]
    # A few parents at a time, so that only their members' half hours are in memory.
    for (turn,) in dbt.ref("int_summed_members").select("turn").distinct().order("turn").fetchall():
        members = dbt.ref("int_summed_members").filter(f"turn = {turn}")
        half_years = (
            dbt.ref("int_half_years").filter("len(weather_years) > 0").join(members, "series_id", "semi")
        )
        tracer = Tracer.of(Weather.from_tables(half_years.to_arrow_table(), systems), technologies, calendar)
        cases = (
            dbt.ref("int_traced_cases")
            .join(members, "series_id")
            .order("parent, series_id, season, year, scenario, poe")
        )
        parents = dbt.ref("int_summed_cases").join(
            members.select("parent as connection_point"), "connection_point", "semi"
        )
        ordered = parents.order("series_id, season, year, scenario, poe")
        found.append(read_sums(ordered.to_arrow_table(), cases.to_arrow_table(), tracer))
    return pa.concat_tables(found)
