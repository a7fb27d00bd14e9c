"""Keep with each release what its half hours are made from, and make them again on request."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Self

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv, parquet

from peakcast.futures import half_year
from peakcast.futures.columns import SLOTS, rows_of, runs, to_columns
from peakcast.futures.components import COLUMNS
from peakcast.futures.readings import Future
from peakcast.futures.sums import summed_futures
from peakcast.futures.technologies import Technologies
from peakcast.futures.traces import Tracer
from peakcast.futures.weather import Weather
from peakcast.problems import InputError, Problem, suggest
from peakcast.publication.export import as_plain_text
from peakcast.publication.releases import Release
from peakcast.sql import sql_text
from peakcast.text.names import listed, name_key, quoted

FOLDER = "traces"
SOURCES = {
    "cases": "from int_traced_cases order by series_id, season, year, scenario, poe",
    "members": "from int_summed_members order by all",
    "technologies": "from int_technologies order by all",
    "calendar": "select * exclude (last_year, weather_years) from int_half_year_calendar order by date",
}
POINTS_READ_TOGETHER = 100
SCHEMA = pa.schema(
    {
        "connection_point": pa.string(),
        "weather_year": pa.int32(),
        "timestamp": pa.timestamp("s"),
        "season": pa.string(),
        **dict.fromkeys(COLUMNS, pa.float32()),
    }
)


def store_sources(cursor: duckdb.DuckDBPyConnection, draft: Path) -> None:
    (draft / FOLDER).mkdir()
    for name, rows in SOURCES.items():
        target = sql_text(str(Release(draft).table(f"{FOLDER}/{name}")))
        cursor.execute(f"copy ({rows}) to {target} (compression zstd, compression_level 1)")
    with Release(draft).table(f"{FOLDER}/half_years").open("wb") as file:
        _write_half_years(cursor, file)


def _write_half_years(cursor: duckdb.DuckDBPyConnection, file: IO[bytes]) -> None:
    """A few series at a time, which bounds the memory and lets a reader skip the others."""
    series = [
        name for (name,) in cursor.sql("select distinct series_id from int_half_years order by 1").fetchall()
    ]
    steps = [f"{name}.list.element" for name in ("underlying", "pv", "embedded")]
    with parquet.ParquetWriter(
        file,
        half_year.SCHEMA,
        compression="zstd",
        use_dictionary=False,
        column_encoding=dict.fromkeys(steps, "DELTA_BINARY_PACKED"),
        write_statistics=["series_id"],
    ) as writer:
        for first in range(0, len(series), POINTS_READ_TOGETHER):
            own = series[first : first + POINTS_READ_TOGETHER]
            wanted = (
                f"series_id between {sql_text(own[0])} and {sql_text(own[-1])} and len(weather_years) > 0"
            )
            rows = cursor.table("int_half_years").filter(wanted).to_arrow_table()
            order = [(name, "ascending") for name in ("series_id", "season", "year")]
            writer.write_table(rows.sort_by(order).cast(half_year.SCHEMA))


@dataclass(frozen=True)
class Request:
    """One year, scenario and POE of a release."""

    release: Release
    cases: pa.Table
    members: dict[str, list[str]]
    """By point, the series whose half hours add up to it: usually itself alone."""

    @classmethod
    def of(cls, release: Release, year: int, scenario: str, poe: int, points: Sequence[str]) -> Self:
        """Raises InputError if the release does not have it."""
        files = [f"{FOLDER}/{name}.parquet" for name in ("half_years", *SOURCES)]
        release.require(files, "half-hourly traces")
        offered = release.read(f"{FOLDER}/cases", columns=["year", "scenario", "poe"])
        for name, wanted in (("year", year), ("scenario", scenario), ("poe", poe)):
            if wanted not in (known := sorted(pc.unique(offered[name]).to_pylist())):
                remedy = (
                    f"Choose from {', '.join(map(str, known))}."
                    if known
                    else "It forecasts no maximum demand."
                )
                raise InputError(
                    [Problem(release.id, f"There is no forecast for --{name} {wanted}.", remedy)]
                )
        cases = release.read(
            f"{FOLDER}/cases", filters=[("year", "=", year), ("scenario", "=", scenario), ("poe", "=", poe)]
        )
        members = {
            row["connection_point"]: [row["series_id"]]
            for row in cases.select(["connection_point", "series_id"]).to_pylist()
        }
        traced = set(cases["series_id"].to_pylist())
        for row in release.read(f"{FOLDER}/members").to_pylist():
            if row["series_id"] in traced:
                members.setdefault(row["parent"], []).append(row["series_id"])
        chosen = [_named(point, members, release) for point in points] or sorted(members)
        return cls(release, cases, {point: members[point] for point in chosen})

    @property
    def seasons(self) -> list[str]:
        return sorted(pc.unique(self.cases["season"]).to_pylist())

    def tables(self) -> Iterator[pa.Table]:
        """One for each point, so that any number of them fit in memory."""
        technologies = Technologies.from_table(self.release.read(f"{FOLDER}/technologies"))
        calendar, points = self.release.read(f"{FOLDER}/calendar"), list(self.members)
        cases = to_columns(self.cases) | {"has_days": np.ones(len(self.cases), bool)}
        by_series = {own["series_id"][0]: own for own in runs(cases, "series_id")}
        for start in range(0, len(points), POINTS_READ_TOGETHER):
            group = points[start : start + POINTS_READ_TOGETHER]
            wanted = {series_id for point in group for series_id in self.members[point]}
            wanted |= {f"system:{by_series[series_id]['region'][0]}" for series_id in wanted}
            half_years = self.release.read(f"{FOLDER}/half_years", filters=[("series_id", "in", wanted)])
            tracer = Tracer.of(Weather.from_tables(half_years, half_years), technologies, calendar)
            for point in group:
                halves = rows_of(cases, np.unique(cases["season"], return_index=True)[1])
                futures = summed_futures(halves, (by_series[each] for each in self.members[point]), tracer)
                yield _table(point, sorted(futures, key=lambda future: future.period.dates[0]))


def _named(point: str, known: dict[str, list[str]], release: Release) -> str:
    """Names may differ in case and spacing, as in a study's files."""
    if (
        found := point
        if point in known
        else next((each for each in known if name_key(each) == name_key(point)), None)
    ):
        return found
    remedy = suggest(point, known) or f"fct_forecast_status says why. There are {listed(sorted(known))}."
    raise InputError(
        [Problem(release.id, f"{quoted(point)} has no forecast for that year and scenario.", remedy)]
    )


def _table(point: str, halves: list[Future]) -> pa.Table:
    parts = []
    for row, weather_year in reversed(list(enumerate(halves[0].weather_years if halves else []))):
        for half in halves:
            steps = np.arange(SLOTS * len(half.period.dates))
            columns = {
                "connection_point": pa.repeat(point, len(steps)),
                "weather_year": np.full(len(steps), weather_year),
                "timestamp": half.period.dates[0].astype("datetime64[s]") + 1800 * steps,
                "season": pa.array(["shoulder", half.cases["season"][0]]).take(
                    np.int8(steps >= half.period.season.start)
                ),
                **{name: mw[row] + np.float32(0) for name, mw in half.parts[0].items()},
            }
            parts.append(pa.table(columns, SCHEMA))
    return pa.concat_tables(parts) if parts else SCHEMA.empty_table()


def _writer(file: IO[bytes], is_csv: bool) -> AbstractContextManager[csv.CSVWriter | parquet.ParquetWriter]:
    if is_csv:
        return csv.CSVWriter(file, SCHEMA)
    return parquet.ParquetWriter(
        file, SCHEMA, compression="zstd", use_dictionary=["connection_point", "season", "weather_year"]
    )


def write_traces(request: Request, file: IO[bytes], is_csv: bool) -> Iterator[int]:
    """Yields the number of rows as each point is written."""
    with _writer(file, is_csv) as writer:
        for table in request.tables():
            names = as_plain_text(table["connection_point"]) if is_csv else table["connection_point"]
            writer.write_table(table.set_column(0, "connection_point", names))
            yield len(table)
