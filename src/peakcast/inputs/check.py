"""`peakcast check`: what was understood from each file, each point's coverage, then every problem."""

import json
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import joblib
from rich.console import Console
from rich.table import Table
from rich.text import Text

from peakcast.execution import Runner
from peakcast.geography import standard_offset_seconds
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.names import counted
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.owners import Owned, grouped
from peakcast.inputs.series.readings import MARKET_OFFSET
from peakcast.inputs.study import SEVERITIES, StudyInputs, read_study
from peakcast.problems import InputError, Problem
from peakcast.settings import load_settings

Rows = list[dict[str, Any]]
STYLES = {"error": "bold red", "warning": "yellow", "note": "dim"}
INPUT_IS_WRONG = 2
MOST_LISTED = 25


def check_study(study: Path, console: Console, as_json: bool = False) -> int:
    """Returns the exit status. Nothing is written but a temporary folder."""
    report: dict[str, Rows] = {"files": [], "skipped": [], "points": [], "stations": []}
    try:
        settings = load_settings(study)
    except InputError as error:
        problems = error.problems
    else:
        with tempfile.TemporaryDirectory(prefix="peakcast-check-") as cache:
            runner = Runner(settings.compute.threads or joblib.cpu_count())
            inputs = read_study(study, settings, Path(cache), runner)
        problems = inputs.problems
        report = _describe(inputs, settings.time_zone)
    is_wrong = any(problem.severity == "error" for problem in problems)
    if as_json:
        content = {"ok": not is_wrong, **report, "problems": [asdict(problem) for problem in problems]}
        console.out(json.dumps(content, indent=2), highlight=False)
    else:
        _print(report, problems, console)
    return INPUT_IS_WRONG if is_wrong else 0


def _describe(inputs: StudyInputs, time_zone: str) -> dict[str, Rows]:
    records = inputs.tables["files"].to_pylist()
    archives = {record["file"] for record in records if record["layout"] == "archive"}
    by_file: dict[tuple[str, str, str, str], list[Owned]] = {}
    by_point: dict[str, list[Owned]] = {}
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


def _off_utc(one: Owned, time_zone: str) -> Owned:
    """Dates are shown as the user knows them: a market day starts the afternoon before in UTC."""
    source = one.source
    if source.clock != "utc":
        return one
    standard = standard_offset_seconds(time_zone)
    shift = MARKET_OFFSET if source.stated_clock == "market" else standard
    return replace(
        one, source=replace(source, first_at=source.first_at + shift, last_at=source.last_at + shift)
    )


def _span(own: list[Owned]) -> dict[str, str]:
    first, last = min(one.source.first_at for one in own), max(one.source.last_at for one in own)
    return {"first": show_stamp(first)[:10], "last": show_stamp(last - 1)[:10]}


def _file_row(file: str, role: str, layout: str, unit: str, own: list[Owned]) -> dict[str, Any]:
    row = {"file": file, "role": role, "layout": layout, "unit": unit}
    if role != "weather":
        lengths = sorted({one.source.min_minutes for one in own} | {one.source.max_minutes for one in own})
        row["clock"] = ", ".join(sorted({one.source.stated_clock for one in own}))
        row["stamps"] = ", ".join(sorted({one.source.marks for one in own}))
        row["minutes"] = ", ".join(map(str, lengths))
    return {**row, **_span(own), "series": len({one.owner for one in own})}


def _point_row(point: str, own: list[Owned]) -> dict[str, Any]:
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


def _print(report: dict[str, Rows], problems: list[Problem], console: Console) -> None:
    """Everything is printed as `Text`, so that a name such as [red] is never taken for markup."""
    for title, rows in report.items():
        if rows:
            console.print(Text(title.capitalize(), "bold"))
            if title == "files":
                for alike in _alike(rows, ("role", "layout", "unit", "clock", "stamps", "minutes")):
                    console.print(_file_line(alike), soft_wrap=True)
            elif title == "skipped":
                for alike in _alike(rows, ("reason",)):
                    reason = alike[0]["reason"] or "could not be read"
                    console.print(Text(f"  {_files_named(alike)}: {reason}"), soft_wrap=True)
            else:
                console.print(_table(rows))
            console.print()
    for problem in problems:
        console.print(
            Text.assemble((problem.severity, STYLES[problem.severity]), f" {problem}"), soft_wrap=True
        )
    counts = Counter(problem.severity for problem in problems)
    verdict = "The study cannot be built yet" if counts["error"] else "The study can be built"
    console.print(
        Text(f"{verdict}: {', '.join(counted(counts[kind], kind) for kind in SEVERITIES)}.", "bold")
    )


def _alike(rows: Rows, facts: tuple[str, ...]) -> Iterator[Rows]:
    """A row at a time, except that many files of one folder that were understood alike come together."""
    for own in grouped(rows, lambda row: (row["file"].split("/")[0], *map(row.get, facts))).values():
        yield from [own] if len(own) > MOST_LISTED else ([row] for row in own)


def _files_named(alike: Rows) -> str:
    first = alike[0]["file"]
    return f"{first} and {len(alike) - 1:,} more like it" if len(alike) > 1 else first


def _file_line(alike: Rows) -> Text:
    row = alike[0]
    if row["role"] == "table":
        return Text(f"  {row['file']}: {counted(row['rows'], 'row')}")
    stamps = {"start": "interval starts", "end": "interval ends", "period": "numbered periods"}
    facts = [row["layout"], row["unit"]]
    if "clock" in row:
        facts += [f"{row['clock']} time", stamps.get(row["stamps"], row["stamps"]), f"{row['minutes']} min"]
    nouns = {
        "weather": "station",
        "meter": "point",
        "system": "system",
        "pv": "PV trace",
        "embedded": "generation site",
    }
    what = counted(max(one["series"] for one in alike), nouns[row["role"]])
    first, last = min(one["first"] for one in alike), max(one["last"] for one in alike)
    each = f"up to {what} each" if len(alike) > 1 else what
    return Text(f"  {_files_named(alike)}: {', '.join(facts)}, {first} to {last}, {each}")


def _table(rows: Rows) -> Table:
    table = Table(box=None, padding=(0, 0, 0, 2))
    shown = [name for name in rows[0] if name != "days"]
    headings = {"connection_point": "point", "highest_reading_mw": "max MW"}
    for name in shown:
        is_number = isinstance(rows[0][name], float | int)
        table.add_column(headings.get(name, name), justify="right" if is_number else "left", overflow="fold")
    formats = {"coverage": "{:.1%}", "highest_reading_mw": "{:,.5g}"}
    for row in rows:
        table.add_row(*(Text(formats.get(name, "{}").format(row[name])) for name in shown))
    return table
