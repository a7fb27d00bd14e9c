"""A row for each day and a column for each interval of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from peakcast.inputs.cells.dates import DAY, parse_time
from peakcast.inputs.cells.units import Unit, split_unit
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.demand.names_and_units import find_labels, group_meaning, settle_unit
from peakcast.inputs.layouts.demand.unread_columns import note_unread
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_headings import find_date_columns, find_time_columns
from peakcast.inputs.options import Options
from peakcast.inputs.series.intervals import period_minutes
from peakcast.inputs.series.readings import Marks, Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet

FEWEST_COLUMNS = 12
NUMBERED = re.compile(
    r"(h|he|hh|hr|hour|hour ending|tp|sp|p|period|interval|int|v|value|t|)[ _]?([0-9]{1,4})"
)


@dataclass(frozen=True)
class DayColumns:
    columns: tuple[int, ...]
    # Seconds from midnight to each column's start, or its number when `marks` is period.
    places: tuple[int, ...]
    marks: Marks
    minutes: int
    unit: Unit | None
    stated_marks: str = ""


@lru_cache(maxsize=256)
def find_day_columns(headings: tuple[str, ...]) -> DayColumns | None:
    """Headings show which end of the interval they name: a day's starts open with 00:00, its ends do not."""
    if len(headings) <= FEWEST_COLUMNS:
        return None
    split = [split_unit(heading) for heading in headings]
    bare = [name.lower() for name, _ in split]
    times = {column: time for column, name in enumerate(bare) if (time := _heading_time(name)) is not None}
    numbered = {
        column: int(found[2]) for column, name in enumerate(bare) if (found := NUMBERED.fullmatch(name))
    }
    if numbered and max(numbered.values()) >= 2300 and all(number % 100 < 60 for number in numbered.values()):
        times = times or {
            column: number // 100 * 3600 + number % 100 * 60 for column, number in numbered.items()
        }
    if len(times) >= FEWEST_COLUMNS:
        seconds = np.array(list(times.values()))
        seconds[-1] = seconds[-1] or DAY
        step = int(seconds[1] - seconds[0])
        if step < 60 or (np.diff(seconds) != step).any() or step * len(seconds) != DAY:
            return None
        starts = tuple((seconds - seconds[0]).tolist())
        is_whole_day = seconds[0] in (0, step)
        return (
            DayColumns(
                tuple(times), starts, "start", step // 60, split[min(times)][1], "end" if seconds[0] else ""
            )
            if is_whole_day
            else None
        )
    numbers = list(numbered.values())
    minutes = period_minutes(len(numbers))
    if minutes and numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(numbers))):
        return DayColumns(tuple(numbered), tuple(numbers), "period", minutes, split[min(numbered)][1])
    return None


def _heading_time(heading: str) -> int | None:
    """The time in 0:30 or 12:30 AM, or the start of 00:00-00:30."""
    if heading in ("1899-12-31", "1900-01-01", "1900-01-01 00:00:00", "1 day, 0:00:00"):
        return DAY
    start = re.split(r" ?(?:-|\u2013|to) ?(?=\d)", re.sub(r"^(he|h|t|x)[ _]?(?=\d)", "", heading))[0]
    try:
        time = parse_time(re.sub(r"^(\d\d?)[._h](\d\d)$", r"\1:\2", start), "UTC")
    except ValueError:
        return None
    return time and (time[0] + 30) // 60 * 60


def _has_time_headings(header: Header) -> bool:
    return sum(bool(re.match(r"\d\d?:\d\d", cell)) for cell in header.cells) >= FEWEST_COLUMNS


def recognises(header: Header, options: Options) -> bool:
    day = find_day_columns(tuple(header.cells))
    if not (day or _has_time_headings(header)) or not find_date_columns(header, options):
        return False
    # Feeders numbered 1 to 24 beside a full stamp are series, not hours.
    timed = find_time_columns(header, options) if day and day.marks == "period" else None
    return not (
        timed and any(re.search(r"[1-9]\d?:\d\d|:[1-5]\d", cell) for cell in header.examples(timed.used[-1]))
    )


def day_columns(sheet: Sheet, header: Header) -> DayColumns:
    day = find_day_columns(tuple(header.cells))
    if day is None:
        remedy = "Give one column for each interval from midnight to midnight, in order."
        sheet.refuse("The times in the header are not equal steps through one day.", remedy, header.line)
    return day


def read(sheet: Sheet, header: Header) -> Iterator[Readings]:
    day = day_columns(sheet, header)
    times, labels = (
        find_date_columns(header, sheet.options),
        find_labels(header, sheet.options),
    )
    assert times
    cols.doubt_mapping(sheet, header)
    note_unread(sheet, header, labels, [*times.used, *day.columns])
    for timed in times.read(sheet, header, day.columns):
        for texts, rows in timed.named_groups(sheet, header, labels.columns):
            name = texts[0]
            values, lines = timed.values[:, rows], timed.block.lines[rows]
            channel, own, sign = group_meaning(sheet, header, labels, texts, lines[0])
            if sign == 0:
                continue
            unit = settle_unit(sheet, header, own or day.unit)
            series = Series(
                name,
                labels.named_by,
                channel,
                timed.clock,
                day.marks,
                unit,
                minutes=day.minutes,
                stated_marks=day.stated_marks,
            )
            stamps = (timed.stamps[rows] // DAY * DAY)[:, None] + np.array(day.places)
            yield Readings(series, stamps.ravel(), values.T.ravel() * sign)


DAY_ROWS = Layout("a row a day", recognises, read)
