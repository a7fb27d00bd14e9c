"""What was understood of each file, point and station, as the rows that `peakcast check` shows."""

from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from peakcast.geography import standard_offset_seconds
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.grouping import grouped
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.network.streams import highest_reading
from peakcast.inputs.series.clocks import MARKET_OFFSET, to_local
from peakcast.inputs.store.parquet import PartReader
from peakcast.inputs.study import StudyInputs

Rows = list[dict[str, Any]]


def describe(inputs: StudyInputs, time_zone: str) -> dict[str, Rows]:
    records = inputs.tables["files"].to_pylist()
    archives = {record["file"] for record in records if record["layout"] == "archive"}
    by_file: dict[tuple[str, str, str, str], list[Assigned]] = {}
    by_point = grouped((one for one in inputs.sources if one.role == "meter"), lambda one: one.owner)
    for one in (_off_utc(one, time_zone) for one in inputs.sources):
        # An archive's members are summed up together, as far as they were understood alike.
        parts = one.source.file.split("/")
        outer = ("/".join(parts[:depth]) for depth in range(1, len(parts)))
        file = next((path for path in outer if path in archives), one.source.file)
        by_file.setdefault((file, one.role, one.source.layout, one.source.unit), []).append(one)
    files = [_file_row(*key, own) for key, own in sorted(by_file.items())]
    files += [
        {
            "file": record["file"],
            "role": "table",
            "layout": record["layout"],
            "rows": len(inputs.tables[record["layout"]]),
        }
        for record in records
        if record["role"] == "table" and record["status"] == "read"
    ]
    weather = inputs.tables["weather"].to_pandas()
    reader = PartReader()
    return {
        "files": files,
        "skipped": [
            {"file": row["file"], "reason": row["note"]} for row in records if row["status"] == "skipped"
        ],
        "points": [
            _point_row(point, [_off_utc(one, time_zone) for one in own]) | _peak(own, reader, time_zone)
            for point, own in sorted(by_point.items())
        ],
        "stations": [
            _station_row(str(station), days) for station, days in weather.groupby("station", sort=False)
        ],
    }


def _station_row(station: str, days: pd.DataFrame) -> dict[str, Any]:
    first, last, observed = days["date"].min(), days["date"].max(), days.dropna(subset="tmax_c")
    hottest = observed.loc[observed["tmax_c"].idxmax()] if len(observed) else None
    return {
        "station": station,
        "first": str(first),
        "last": str(last),
        "coverage": round(len(observed) / ((last - first).days + 1), 4),
        "highest_c": None if hottest is None else round(float(hottest["tmax_c"]), 2),
        "highest_on": None if hottest is None else str(hottest["date"]),
    }


def _peak(own: list[Assigned], reader: PartReader, time_zone: str) -> dict[str, Any]:
    mw, start = highest_reading(own, reader, time_zone)
    local = to_local(np.array([start]), "standard", time_zone)[0]
    return {"highest_reading_mw": round(mw, 6), "highest_reading_at": show_stamp(local).replace(" ", "T")}


def _off_utc(one: Assigned, time_zone: str) -> Assigned:
    """Dates are shown as the user knows them: a market day starts the afternoon before in UTC."""
    source = one.source
    if source.clock != "utc":
        return one
    standard = standard_offset_seconds(time_zone)
    shift = MARKET_OFFSET if source.stated_clock == "market" else standard
    return replace(
        one, source=replace(source, first_at=source.first_at + shift, last_at=source.last_at + shift)
    )


def _span(own: list[Assigned]) -> dict[str, str]:
    first, last = min(one.source.first_at for one in own), max(one.source.last_at for one in own)
    return {"first": show_stamp(first)[:10], "last": show_stamp(last - 1)[:10]}


def _file_row(file: str, role: str, layout: str, unit: str, own: list[Assigned]) -> dict[str, Any]:
    row = {"file": file, "role": role, "layout": layout, "unit": unit}
    if role != "weather":
        lengths = sorted({one.source.min_minutes for one in own} | {one.source.max_minutes for one in own})
        row["clock"] = ", ".join(sorted({one.source.stated_clock for one in own}))
        row["stamps"] = ", ".join(sorted({one.source.marks for one in own}))
        row["minutes"] = ", ".join(map(str, lengths))
    return {**row, **_span(own), "series": len({one.owner for one in own})}


def _point_row(point: str, own: list[Assigned]) -> dict[str, Any]:
    """Coverage is of the point's own span, by its fullest channel; overlapping files count once."""
    first, last = min(one.source.first_at for one in own), max(one.source.last_at for one in own)
    covered: Counter[str] = Counter()
    reached: dict[str, int] = {}
    for source in sorted((one.source for one in own), key=lambda source: source.first_at):
        start = max(source.first_at, reached.get(source.channel, first))
        density = source.minutes_covered * 60 / (source.last_at - source.first_at)
        covered[source.channel] += round(max(0, source.last_at - start) * density)
        reached[source.channel] = max(start, source.last_at)
    return {
        "connection_point": point,
        "region": own[0].region,
        **_span(own),
        "days": round((last - first) / DAY),
        "coverage": round(min(1, max(covered.values()) / (last - first)), 4),
    }
