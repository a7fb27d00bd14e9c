"""What was understood of each file, point and station, as the rows that `peakcast check` shows."""

from collections import Counter
from dataclasses import replace
from typing import Any

from peakcast.geography import standard_offset_seconds
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.series.readings import MARKET_OFFSET
from peakcast.inputs.study import StudyInputs

Rows = list[dict[str, Any]]


def describe(inputs: StudyInputs, time_zone: str) -> dict[str, Rows]:
    records = inputs.tables["files"].to_pylist()
    archives = {record["file"] for record in records if record["layout"] == "archive"}
    by_file: dict[tuple[str, str, str, str], list[Assigned]] = {}
    by_point: dict[str, list[Assigned]] = {}
    for one in (_off_utc(one, time_zone) for one in inputs.sources):
        # An archive's members are summed up together, as far as they were understood alike.
        parts = one.source.file.split("/")
        outer = ("/".join(parts[:depth]) for depth in range(1, len(parts)))
        file = next((path for path in outer if path in archives), one.source.file)
        by_file.setdefault((file, one.role, one.source.layout, one.source.unit), []).append(one)
        if one.role == "meter":
            by_point.setdefault(one.owner, []).append(one)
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
    stations = inputs.tables["weather"].group_by("station", use_threads=False)
    spans = stations.aggregate([("date", "min"), ("date", "max"), ("tmax_c", "count")]).to_pylist()
    return {
        "files": files,
        "skipped": [
            {"file": row["file"], "reason": row["note"]} for row in records if row["status"] == "skipped"
        ],
        "points": [_point_row(point, own) for point, own in sorted(by_point.items())],
        "stations": [
            {
                "station": row["station"],
                "first": str(row["date_min"]),
                "last": str(row["date_max"]),
                "coverage": round(row["tmax_c_count"] / ((row["date_max"] - row["date_min"]).days + 1), 4),
            }
            for row in spans
        ],
    }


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
        "highest_reading_mw": round(max(one.source.peak_mw for one in own), 6),
    }
