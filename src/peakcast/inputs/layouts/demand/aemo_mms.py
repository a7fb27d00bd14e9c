"""AEMO's market reports, whose rows open with C (comment), I (header) or D (data)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import TimeColumns
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, HeldSheet, Row, Sheet
from peakcast.text.names import listed, squash

# Worst first. AEMO's data model calls DAILY the best estimate, and MEASUREMENT the best on the day.
PV_ESTIMATES = ("SATELLITE", "MEASUREMENT", "DAILY")
SUB_REGION = re.compile(r"(QLD|TAS|NSW|VIC|SA)[A-Z]")


@dataclass(frozen=True)
class Report:
    stamp: str
    value: str
    minutes: int | None
    period: str | None = None


# The first that a table has the columns for.
REPORTS = (
    Report("intervaldatetime", "power", 30),
    Report("intervaldatetime", "operationaldemand", None),
    Report("settlementdate", "demand", 30, period="periodid"),
    Report("settlementdate", "totaldemand", None),
)


def recognises(header: Header, options: Options) -> bool:
    kinds = [header.cells[0], *(row[0] for row in header.sample[:2])]
    return len(header.cells) > 4 and (kinds[:2] in (["C", "I"], ["I", "D"]) or kinds == ["C", "C", "I"])


def read(sheet: Sheet, first: Header) -> Iterator[Readings]:
    tables = _tables(sheet, first)
    wanted = [(header, report, rows) for header, rows in tables if (report := _report(header))]
    if not wanted:
        names = listed([header.title for header, _ in tables])
        remedy = "Use HISTDEMAND, operational demand, DISPATCHREGIONSUM or ROOFTOP_PV_ACTUAL."
        sheet.refuse(f"The AEMO report has no regional demand or rooftop PV, only {names}.", remedy)
    for header, report, rows in wanted:
        table = HeldSheet(sheet.file, sheet.options, rows, sheet.tab)
        table.problems, table.conventions = sheet.problems, sheet.conventions
        yield from _read_table(table, header, report)


def _report(header: Header) -> Report | None:
    if "FORECAST" in header.title or header.title.startswith(("P5MIN", "PREDISPATCH")):
        return None
    fitting = (r for r in REPORTS if header.has("regionid", r.stamp, r.value, r.period or r.stamp))
    return next(fitting, None)


def _tables(sheet: Sheet, first: Header) -> list[tuple[Header, list[Row]]]:
    tables: list[tuple[Header, list[Row]]] = []
    is_closed = is_wanted = False
    for line, cells in sheet.rows():
        kind = cells[0].strip()
        if kind == "I" and len(cells) > 4:
            # The first four cells name the table, and may be the same word as a column.
            columns = [""] * 4 + [cell.strip() for cell in cells[4:]]
            tables.append((Header(columns, line, "_".join(cells[1:3]).upper(), [], sheet.file), []))
            is_wanted = _report(tables[-1][0]) is not None
        elif kind == "D" and tables:
            if is_wanted:
                tables[-1][1].append((line, cells))
        elif kind != "C" and line > first.line:
            sheet.refuse(
                "The row is not a C, I or D record of an AEMO report.", "Download the file again.", line
            )
        is_closed = kind == "C" and "endofreport" in squash("".join(cells[:2]))
    if not is_closed:
        sheet.say("warning", "The report has no END OF REPORT, so it may be cut short.", "Download it again.")
    return tables


def _read_table(table: Sheet, header: Header, report: Report) -> Iterator[Readings]:
    is_pv = report.value == "power"
    minutes = report.minutes or (5 if header.title.startswith("DISPATCH") else None)
    labels = [header.find([name]) for name in ("regionid", "type" if is_pv else "intervention")]
    wanted = [header.keys.index(name) for name in (report.value, report.period) if name]
    runs: dict[str, list[Readings]] = {}
    for timed in TimeColumns((header.keys.index(report.stamp),)).read(table, header, wanted):
        stamps = timed.stamps
        if report.period:
            periods = timed.values[1]
            if (is_bad := ~np.isin(periods, np.arange(1, 49))).any():
                line = timed.block.lines[is_bad.argmax()]
                table.refuse("PERIODID is not from 1 to 48.", "Download the file again.", line)
            stamps = stamps // DAY * DAY + periods.astype(np.int64) * 1800
        for (region, kind), rows in cols.groups(timed.block, labels):
            if not region or SUB_REGION.fullmatch(region):
                table.say(
                    "note", "Sub-regions such as QLDN are left out: their regions already include them."
                )
            # During an intervention each interval is solved twice; run 0 is always there.
            elif is_pv or kind in ("", "0"):
                rank = PV_ESTIMATES.index(kind) + 1 if kind in PV_ESTIMATES else 0
                series = Series(
                    region, "region", "", "market", "end", minutes=minutes, rank=rank, is_pv=is_pv
                )
                runs.setdefault(region, []).append(Readings(series, stamps[rows], timed.values[0][rows]))
    for own in runs.values():
        yield from _best_estimates(own)


def _best_estimates(runs: list[Readings]) -> Iterator[Readings]:
    """Each interval keeps only the best kind of estimate that has a value for it."""
    runs = sorted(runs, key=lambda run: -run.series.rank)
    for run in runs:
        better = [
            other.stamps[~np.isnan(other.values)] for other in runs if other.series.rank > run.series.rank
        ]
        kept = ~np.isin(run.stamps, np.concatenate(better)) if better else np.full(len(run.stamps), True)
        if kept.any():
            yield replace(run, series=runs[0].series, stamps=run.stamps[kept], values=run.values[kept])


AEMO_MMS = Layout("AEMO C/I/D report", recognises, read)
