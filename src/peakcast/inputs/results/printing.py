"""The report of `peakcast check`, for a terminal."""

from collections import Counter
from collections.abc import Iterator

from rich.console import Console
from rich.table import Table
from rich.text import Text

from peakcast.inputs.grouping import grouped
from peakcast.inputs.results.description import Rows
from peakcast.inputs.results.problem_summary import SEVERITIES
from peakcast.problems import Problem
from peakcast.text.names import counted

STYLES = {"error": "bold red", "warning": "yellow", "note": "dim"}
MOST_LISTED = 25


def print_report(report: dict[str, Rows], problems: list[Problem], console: Console) -> None:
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
    table = Table(box=None, padding=(0, 0, 0, 1))
    shown = [name for name in rows[0] if name != "days"]
    headings = {
        "connection_point": "point",
        "highest_reading_mw": "max MW",
        "highest_reading_at": "at",
        "highest_c": "max C",
        "highest_on": "on",
    }
    for name in shown:
        is_number = isinstance(rows[0][name], float | int)
        table.add_column(headings.get(name, name), justify="right" if is_number else "left", overflow="fold")
    formats = {"coverage": "{:.1%}", "highest_reading_mw": "{:,.5g}", "highest_c": "{:.1f}"}
    for row in rows:
        table.add_row(
            *(Text("" if row[name] is None else formats.get(name, "{}").format(row[name])) for name in shown)
        )
    return table
