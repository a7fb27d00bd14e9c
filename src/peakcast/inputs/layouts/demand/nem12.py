"""AEMO's Meter Data File Format for interval meters, NEM12."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import timedelta

import numpy as np

from peakcast.geography import standard_offset
from peakcast.inputs.cells.dates import DAY, EPOCH, parse_day
from peakcast.inputs.cells.numbers import LARGEST, is_number, parse_number
from peakcast.inputs.cells.units import UNITS, Unit, unit_named
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.options import Options
from peakcast.inputs.series.day_versions import pack_versions
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import counted, listed, quoted

# By the suffix's first letter: energy towards the customer is positive. A, D, J and P are averages
# that stand in for a master meter; C, F, L and R are check meters, which would count it twice.
SIGNS = {"E": 1, "D": 1, "N": 1, "B": -1, "A": -1, "Q": 1, "P": 1, "X": 1, "K": -1, "J": -1}
STANDS_IN_FOR = {"D": "E", "A": "B", "N": "EBDA", "P": "Q", "J": "K", "X": "QKPJ"}
QUALITY = re.compile(r"[AEFNSV](\d\d)?", re.IGNORECASE)
WESTERN_OFFSET = timedelta(hours=8)
FROM_PROVIDER = "Ask the meter data provider for the file again."


@dataclass
class Stream:
    """One suffix of one NMI at one interval length: mean MW or Mvar, signed, by day."""

    suffix: str
    unit: Unit
    minutes: int
    days: dict[int, np.ndarray] = field(default_factory=dict)
    # Each day's UpdateDateTime, else the time of its file, else ''.
    versions: dict[int, str] = field(default_factory=dict)


def recognises(header: Header, options: Options) -> bool:
    cells = header.cells
    if cells[0] == "100" and len(cells) > 1:
        return cells[1].upper() in ("NEM12", "NEM13")
    return cells[0] == "200" and len(cells) >= 9 and [row[0] for row in header.sample[:1]] == ["300"]


def read(sheet: Sheet, header: Header) -> Iterator[Readings]:
    if header.cells[0] != "100":
        sheet.say("warning", "The NEM12 file has no 100 record; it is read all the same.", "", header.line)
    elif header.cells[1].upper() == "NEM13":
        sheet.refuse("This is NEM13, which has no interval readings.", "Ask for NEM12.", header.line)
    records = _Records(sheet)
    for line, cells in sheet.rows():
        if line >= header.line:
            records.take(line, cells)
    records.close(is_whole=header.cells[0] == "100")
    for nmi, streams in records.meters.items():
        yield from _meter_readings(sheet, nmi, list(streams.values()))


class _Records:
    """A 200 record opens a stream, each 300 is a day of it, and 400s qualify parts of that day."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.meters: dict[str, dict[tuple[str, int], Stream]] = {}
        self.stream: Stream | None = None
        self.unit = UNITS["kwh"]
        self.day: np.ndarray | None = None
        self.last_kind = self.issued = ""
        self.unused: set[str] = set()
        self.revised: list[int] = []
        self.estimated = self.null = 0

    def take(self, line: int, cells: list[str]) -> None:
        self.last_kind = kind = cells[0].strip()
        if kind == "100":
            self.issued = cells[2].strip() if len(cells) > 2 else ""
        elif kind == "200":
            self._open_stream(line, [cell.strip() for cell in cells] + [""] * 9)
        elif kind == "300":
            self._add_day(line, cells)
        elif kind == "400":
            self._qualify(line, [cell.strip() for cell in cells] + [""] * 4)
        elif kind not in ("500", "900"):
            self.sheet.refuse(f"{quoted(kind)} is not a kind of NEM12 record.", FROM_PROVIDER, line)

    def _open_stream(self, line: int, cells: list[str]) -> None:
        nmi, suffix, unit, length = cells[1], cells[4].upper(), unit_named(cells[7]), cells[8]
        minutes = int(length) if re.fullmatch(r"[0-9]{1,2}", length) else 0
        if not nmi or not suffix or not minutes or 60 % minutes:
            message = "The 200 record lacks its NMI, its suffix or a usable interval length."
            self.sheet.refuse(message, FROM_PROVIDER, line)
        self.day, self.stream = None, Stream(suffix, unit or self.unit, minutes)
        if suffix[0] not in SIGNS:
            self.unused.add(suffix)
        elif unit is None or unit.quantity != ("active" if suffix[0] in "EDNBA" else "reactive"):
            self.sheet.refuse(
                f"Channel {quoted(suffix)} cannot be in {quoted(cells[7])}.", FROM_PROVIDER, line
            )
        else:
            self.unit = unit
            self.stream = self.meters.setdefault(nmi, {}).setdefault((suffix, minutes), self.stream)

    def _add_day(self, line: int, cells: list[str]) -> None:
        if (stream := self.stream) is None:
            self.sheet.refuse("A 300 record comes before any 200 record.", FROM_PROVIDER, line)
        count = 1440 // stream.minutes
        flag = cells[count + 2].strip().upper() if len(cells) > count + 2 else ""
        if not QUALITY.fullmatch(flag):
            self._check_count(line, cells, count)
        try:
            date = parse_day(cells[1].split(" ")[0], self.sheet.conventions)
        except ValueError:
            date = None
        if date is None:
            self.sheet.refuse(f"{quoted(cells[1])} is not a date.", "It should be YYYYMMDD.", line)
        values = self._values(line, cells[2 : count + 2])
        self.day = self.unit.to_mega(values, stream.minutes * 60) * SIGNS.get(stream.suffix[0], 1)
        self._apply_flag(flag, slice(None))
        midnight = (date - EPOCH).days * DAY
        earlier = stream.days.get(midnight)
        if earlier is not None and np.isnan(self.day).all():
            return
        if earlier is not None and np.nansum(np.abs(earlier - self.day)) > 0:
            self.revised.append(line)
        updated = (cells[count + 5].strip() if len(cells) > count + 5 else "") or self.issued
        version = updated.ljust(14, "0") if re.fullmatch(r"[0-9]{12,14}", updated) else ""
        is_stale = version and version < stream.versions.get(midnight, "")
        if earlier is None or not is_stale or np.isnan(earlier).all():
            stream.days[midnight], stream.versions[midnight] = self.day, version

    def _check_count(self, line: int, cells: list[str], count: int) -> None:
        readings = [cell.strip() for cell in cells[2:]]
        flags = [place for place, cell in enumerate(readings) if QUALITY.fullmatch(cell)]
        found = flags[0] if flags else max((i + 1 for i, cell in enumerate(readings) if cell), default=0)
        if found != count or not is_number(readings[count - 1]):
            message = (
                f"The 300 record has {counted(found, 'reading')}, but its 200 record says "
                f"{1440 // count}-minute intervals, which makes {count}."
            )
            self.sheet.refuse(message, FROM_PROVIDER, line)

    def _values(self, line: int, cells: list[str]) -> np.ndarray:
        try:
            values = np.array(cells, float)
            if (np.abs(values) < LARGEST).all() and "_" not in "".join(cells):
                return values
        except ValueError:
            pass
        parsed = []
        for cell in cells:
            try:
                parsed.append(parse_number(cell, self.sheet.conventions))
            except ValueError as error:
                self.sheet.refuse(f"The reading {quoted(cell)} {error}.", FROM_PROVIDER, line)
        return np.array(parsed, float)

    def _qualify(self, line: int, cells: list[str]) -> None:
        first, last = (int(cell) if re.fullmatch(r"[0-9]{1,4}", cell) else 0 for cell in cells[1:3])
        if self.day is None or not 1 <= first <= last <= len(self.day):
            self.sheet.refuse(
                "The 400 record names intervals that its day does not have.", FROM_PROVIDER, line
            )
        self._apply_flag(cells[3].upper(), slice(first - 1, last))

    def _apply_flag(self, flag: str, intervals: slice) -> None:
        """Null data is written as zeros, and must not be read as zeros."""
        assert self.day is not None
        if flag.startswith("N"):
            self.day[intervals] = np.nan
            self.null += len(self.day[intervals])
        elif flag.startswith(("E", "F", "S")):
            self.estimated += len(self.day[intervals])

    def close(self, is_whole: bool) -> None:
        say = self.sheet.say
        if is_whole and self.last_kind != "900":
            say("warning", "The NEM12 file has no closing 900 record, so it may be cut short.", FROM_PROVIDER)
        if self.revised:
            message = f"{counted(len(self.revised), 'day')}, from here on, came earlier with other values."
            say("warning", f"{message} The one updated last is used.", "", self.revised[0])
        if self.estimated:
            say("note", f"{counted(self.estimated, 'reading')} flagged as estimated or substituted: kept.")
        if self.null:
            say("note", f"{counted(self.null, 'reading')} flagged as null: missing, not zero.")
        if self.unused:
            say("note", f"Left out channels {listed(sorted(self.unused))}: check meters, or not energy.")


def _meter_readings(sheet: Sheet, nmi: str, streams: list[Stream]) -> Iterator[Readings]:
    """Each active stream is a channel. Net reactive power rides on the first that has the day."""
    for stream in streams:
        betters = [other for other in streams if other.suffix[0] in STANDS_IN_FOR.get(stream.suffix[0], "")]
        for day in {day for other in betters if other.suffix[1:] == stream.suffix[1:] for day in other.days}:
            stream.days.pop(day, None)
    active = [stream for stream in streams if stream.unit.quantity == "active" and stream.days]
    reactive = [stream for stream in streams if stream.unit.quantity == "reactive" and stream.days]
    if reactive and not active:
        sheet.say("note", f"{quoted(nmi)} has only reactive channels in this file, which are left out.")
    sign = -1 if sheet.options.is_generation else 1
    # Western Australia uses the format but is outside the market, and keeps its own standard time.
    clock = "standard" if standard_offset(sheet.options.time_zone) == WESTERN_OFFSET else "market"
    for stream in sorted(
        active, key=lambda stream: (-SIGNS[stream.suffix[0]], stream.suffix, stream.minutes)
    ):
        count = 1440 // stream.minutes
        days = sorted(stream.days)
        stamps = np.array(days)[:, None] + np.arange(count) * stream.minutes * 60
        mw = np.concatenate([stream.days[day] for day in days]) * sign + 0.0
        mvar = (
            np.concatenate([_take_reactive(reactive, day, count) for day in days]) * sign
            if reactive
            else None
        )
        filled = (day for day in days if stream.versions[day] and not np.isnan(stream.days[day]).all())
        dated = {day // DAY: int(stream.versions[day]) for day in filled}
        other_unit = UNITS["mvar"] if reactive else None
        series = Series(
            nmi,
            "point",
            stream.suffix,
            clock,
            "start",
            UNITS["mw"],
            other_unit,
            stream.minutes,
            stated_unit=stream.unit.symbol,
            versions=pack_versions(dated),
        )
        yield Readings(series, stamps.ravel(), mw, mvar)


def _take_reactive(streams: list[Stream], day: int, count: int) -> np.ndarray:
    taken = [stream.days.pop(day) for stream in streams if day in stream.days]
    fitted = [
        values
        if len(values) == count
        else np.repeat(values, 1440 // len(values)).reshape(count, -1).mean(axis=1)
        for values in taken
    ]
    return np.sum(fitted, axis=0) if fitted else np.full(count, np.nan)


NEM12 = Layout("NEM12", recognises, read)
