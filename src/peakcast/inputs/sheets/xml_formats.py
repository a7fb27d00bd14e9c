"""XML whose readings cannot be understood a record at a time: Green Button, ENTSO-E and Excel 2003."""

import re
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from peakcast.inputs import limits
from peakcast.inputs.grouping import grouped
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.documents import LimitError, check_limit, children, text_at
from peakcast.inputs.sheets.records import record_sheets
from peakcast.inputs.sheets.sheet import HeldSheet, Sheet
from peakcast.problems import InputError, Problem
from peakcast.text.names import counted

# Green Button's codes for units and for directions of flow.
UNITS = {"72": "Wh", "38": "W"}
FLOWS = {"": "delivered", "0": "delivered", "1": "delivered", "19": "received", "4": "net"}
RESOLUTION = re.compile(r"PT(\d{1,3})([MH])")


def xml_sheets(tree: dict[str, Any], file: str, options: Options) -> list[Sheet]:
    try:
        if any(children(tree, "feed", "entry", "content", "IntervalBlock")):
            return [_green_button(list(children(tree, "feed", "entry")), file, options)]
        if any(children(tree, "GL_MarketDocument", "TimeSeries")):
            rows = enumerate(_entsoe_rows(tree["GL_MarketDocument"], file), start=1)
            return [HeldSheet(file, options, rows, name="ENTSO-E XML")]
        if tabs := list(children(tree, "Workbook", "Worksheet")):
            return list(_worksheets(tabs, file, options))
    except (ValueError, ArithmeticError) as error:
        message = f"The XML has a value that its format does not allow: {str(error)[:100]}."
        raise LimitError([Problem(file, message, "Download it again.")]) from None
    return list(record_sheets(tree, file, options))


class _Feed:
    """Entries of a Green Button feed, which name one another by their links."""

    def __init__(self, entries: list[Any]) -> None:
        self.by_link = {
            (kind, link): entry
            for entry in entries
            for kind in _kinds(entry)
            for link in _links(entry, "self")
        }
        self.by_kind = grouped(entries, lambda entry: next(_kinds(entry), ""))

    def find(self, kind: str, links: list[str], latest: dict[str, Any]) -> Any:
        """The entry at or above one of these links; else the only one, or the last before."""
        for link in links:
            parts = link.split("/")[:50]
            for length in range(len(parts), 0, -1):
                if entry := self.by_link.get((kind, "/".join(parts[:length]))):
                    return entry
        own = self.by_kind.get(kind, [])
        return own[0] if len(own) == 1 else latest.get(kind, {})


def _kinds(entry: Any) -> Iterator[str]:
    return (
        kind
        for content in children(entry, "content")
        if isinstance(content, dict)
        for kind in content
        if kind != "type"
    )


def _links(entry: Any, *relations: str) -> list[str]:
    return [text_at(link, "href") for link in children(entry, "link") if text_at(link, "rel") in relations]


def _green_button(entries: list[Any], file: str, options: Options) -> Sheet:
    feed, latest, left_out = _Feed(entries), dict[str, Any](), 0
    titles = grouped(feed.by_kind.get("UsagePoint", []), lambda entry: text_at(entry, "title"))
    # By point and flow, then by the length of the intervals.
    series: dict[tuple[str, str], dict[int, list[list[str]]]] = {}
    for entry in entries:
        latest |= dict.fromkeys(_kinds(entry), entry)
        for block in children(entry, "content", "IntervalBlock"):
            links, readings = _links(entry, "self", "up"), list(children(block, "IntervalReading"))
            point, meter = (feed.find(kind, links, latest) for kind in ("UsagePoint", "MeterReading"))
            described = feed.find("ReadingType", _links(meter, "related"), latest)
            unit, flow, power = (
                text_at(described, "content", "ReadingType", key)
                for key in ("uom", "flowDirection", "powerOfTenMultiplier")
            )
            if (
                unit not in UNITS
                or flow not in FLOWS
                or text_at(point, "content", "UsagePoint", "ServiceCategory", "kind") not in ("", "0")
                or not readings
            ):
                left_out += len(readings)
                continue
            name = text_at(point, "title")
            if len(titles.get(name, [])) > 1 or (not name and len(titles) > 1):
                name = f"{name} {''.join(_links(point, 'self')[:1]).rpartition('/')[2]}".strip()
            seconds = int(text_at(readings[0], "timePeriod", "duration") or 0)
            series.setdefault((name, FLOWS[flow]), {}).setdefault(seconds, []).extend(
                [text_at(one, "timePeriod", "start"), UNITS[unit], _scaled(text_at(one, "value"), power)]
                for one in readings
            )
    sheet = HeldSheet(file, options, enumerate(_feed_rows(series), start=1), name="Green Button")
    if left_out:
        message = (
            f"Left out {counted(left_out, 'reading')} that the feed does "
            f"not give as real electric power or energy."
        )
        sheet.say("note" if series else "warning", message)
    return sheet


def _scaled(value: str, power: str) -> str:
    return value and repr(float(Decimal(value).scaleb(int(power or 0))))


def _feed_rows(series: dict[tuple[str, str], dict[int, list[list[str]]]]) -> Iterator[list[str]]:
    """A feed may give the same energy again: by the day or the bill, or net beside each direction."""
    skipped = 0 if any(name for name, _ in series) else 1
    yield ["connection_point", "channel", "interval_start", "unit", "value"][skipped:]
    for (name, flow), by_length in series.items():
        if flow == "net" and (name, "delivered") in series:
            continue
        channel = flow if flow != "net" and (name, "received") in series else ""
        taken: set[int] = set()
        for seconds, rows in sorted(by_length.items()):
            hours = [int(row[0]) // 3600 for row in rows]
            is_summary = taken and seconds > 3600
            yield from (
                [name, channel, *row][skipped:]
                for row, hour in zip(rows, hours, strict=True)
                if hour not in taken and not is_summary
            )
            taken.update(hours)


def _entsoe_rows(document: Any, file: str) -> Iterator[list[str]]:
    """Points are numbered from the start of their period. Under curve A03, one that repeats is left out."""
    if text_at(document, "type") not in ("", "A65") or text_at(document, "process.processType") not in (
        "",
        "A16",
    ):
        message = "The ENTSO-E document is not of actual total load."
        raise InputError([Problem(file, message, "Download document type A65 with process type A16.")])
    yield ["connection_point", "interval_start", "MW"]
    count = 0
    for series in children(document, "TimeSeries"):
        zone, is_stepped = (
            text_at(series, "outBiddingZone_Domain.mRID"),
            text_at(series, "curveType") == "A03",
        )
        for period in children(series, "Period"):
            start, end = (
                int(
                    datetime.fromisoformat(
                        text_at(period, "timeInterval", key).replace("Z", "") + "Z"
                    ).timestamp()
                )
                for key in ("start", "end")
            )
            if not (found := RESOLUTION.fullmatch(text_at(period, "resolution"))):
                raise ValueError(f"the resolution {text_at(period, 'resolution')}")
            stamps = range(start, end, int(found[1]) * (60 if found[2] == "M" else 3600))
            check_limit(file, count := count + len(stamps), limits.MAX_DOCUMENT_MARKS, "readings")
            points = {
                int(text_at(one, "position")): text_at(one, "quantity") for one in children(period, "Point")
            }
            value = ""
            for position, stamp in enumerate(stamps, start=1):
                value = points.get(position, value if is_stepped else "")
                yield [zone, str(stamp), value]


def _worksheets(tabs: list[Any], file: str, options: Options) -> Iterator[Sheet]:
    """A row or cell states its place only where those before it are empty."""
    check_limit(file, len(tabs), limits.MAX_DOCUMENT_TABLES, "tables")
    count = 0
    for tab in tabs:
        rows, line = [], 0
        for row in children(tab, "Table", "Row"):
            cells, line = list[str](), int(text_at(row, "Index") or line + 1)
            for cell in children(row, "Cell"):
                gap = max(0, int(text_at(cell, "Index") or 0) - 1 - len(cells))
                across = max(0, int(text_at(cell, "MergeAcross") or 0))
                check_limit(file, count := count + gap + 1 + across, limits.MAX_DOCUMENT_CELLS, "cells")
                cells += [""] * gap + [text_at(cell, "Data").removesuffix("T00:00:00.000")] + [""] * across
            rows.append((line, cells))
        yield HeldSheet(file, options, rows, text_at(tab, "Name") if len(tabs) > 1 else "")
