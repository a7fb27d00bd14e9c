"""Whole columns of stamps, as seconds since 1970 on the clock that they were written in."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import DAY, EPOCH, STAMP, parse_day, parse_time, split_stamp
from peakcast.inputs.cells.distinct import as_text, parse_distinct, try_cast
from peakcast.inputs.options import Options
from peakcast.text.dates import EXCEL_EPOCH, FIRST_YEAR, LAST_YEAR
from peakcast.text.names import is_missing, tidy

BLANK = np.iinfo(np.int64).min
EARLIEST = (date(FIRST_YEAR, 1, 1) - EPOCH).days * DAY
LATEST = (date(LAST_YEAR + 1, 1, 1) - EPOCH).days * DAY
EXCEL_ZERO = (EXCEL_EPOCH - EPOCH).days * DAY
TICKS = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}


@dataclass
class Stamps:
    """A stamp that carried an offset has been moved to UTC. Blanks and failures are `BLANK`."""

    seconds: np.ndarray
    is_utc: np.ndarray
    failed: np.ndarray


def parse_stamp(text: str, conventions: Conventions) -> tuple[int, bool] | None:
    """One cell, as seconds and whether they are UTC. The reference for `parse_stamps`."""
    cell = tidy(text)
    if (form := conventions.options.time_format) and not is_missing(cell):
        if stamp := _formatted(cell, form):
            return stamp
        # A workbook's dates reach us as ISO text, however the sheet shows them.
        if form.startswith("%Y-%d") or not re.match(r"\d{4}-\d\d-\d\d", cell):
            raise ValueError(f"does not fit `time_format: {form}`")
    if re.fullmatch(r"\d{5}[.,]\d+", cell, re.ASCII):
        return round(float(cell.replace(",", ".")) * DAY) + EXCEL_ZERO, False
    # Unix time, in seconds or milliseconds; 19xx and 20xx open YYYYMMDDHH instead.
    if re.fullmatch(r"(\d{9}|1[0-8]\d{8})(\d{3})?", cell, re.ASCII) and not re.match(r"(19|20)\d{10}", cell):
        return int(cell) // (1000 if len(cell) > 10 else 1), True
    day_text, time_text = split_stamp(cell)
    day, time = parse_day(day_text, conventions), parse_time(time_text, conventions.options.time_zone)
    if day is None and time:
        raise ValueError("has no date")
    if day is None:
        return None
    seconds, offset = time or (0, None)
    return (day - EPOCH).days * DAY + seconds - (offset or 0), offset is not None


def _formatted(cell: str, form: str) -> tuple[int, bool] | None:
    """A cell may hold only the format's date, if the time has a column of its own."""
    date_form = re.split(r"[ T_:-]*%[HI]", form)[0]
    # strptime does not know 24:00.
    midnight = re.sub(r"24(?=(?:[:.h]?00){0,2}(?: ?\D*|[+-][\d:]+)$)", "00", cell, count=1)
    for text, own_form, days in ((cell, form, 0), (cell, date_form, 0), (midnight, form, 1)):
        try:
            moment = datetime.strptime(text, own_form)
        except ValueError:
            continue
        is_utc = moment.tzinfo is not None
        seconds = round((moment if is_utc else moment.replace(tzinfo=UTC)).timestamp())
        if EARLIEST <= seconds < LATEST and not (days and (moment.hour or moment.minute)):
            return seconds + days * DAY, is_utc
    return None


def is_stamp(text: str, options: Options) -> bool:
    try:
        return parse_stamp(text, Conventions(options)) is not None
    except ValueError:
        return False


def parse_stamps(column: pa.Array, conventions: Conventions) -> Stamps:
    if pa.types.is_date(column.type):
        column = column.cast(pa.timestamp("ms"), safe=False)
    if pa.types.is_timestamp(column.type):
        return _from_typed(column)
    column = column if pa.types.is_string(column.type) else as_text(column)
    if conventions.options.time_format:
        return _cell_by_cell(column, conventions)
    for kind in (pa.timestamp("s"), pa.timestamp("us"), pa.timestamp("us", "UTC")):
        if (typed := try_cast(column, kind)) is not None:
            return _from_typed(typed)
    column = as_text(column)
    stamps = _from_parts(column, conventions)
    if stamps.failed.any():
        rows = np.flatnonzero(stamps.failed)
        rest = _cell_by_cell(column.take(rows), conventions)
        stamps.seconds[rows], stamps.is_utc[rows], stamps.failed[rows] = (
            rest.seconds,
            rest.is_utc,
            rest.failed,
        )
    return stamps


def _cell_by_cell(column: pa.Array, conventions: Conventions) -> Stamps:
    pairs, failed = parse_distinct(column, lambda text: parse_stamp(text, conventions), (BLANK, 0), np.int64)
    return Stamps(pairs[:, 0], pairs[:, 1].astype(bool), failed)


def _from_typed(column: pa.Array) -> Stamps:
    ticks = TICKS[column.type.unit]
    counts = column.cast(pa.int64())
    seconds = (counts.fill_null(0) if counts.null_count else counts).to_numpy()
    seconds = (seconds + ticks // 2) // ticks if ticks > 1 else seconds
    failed = (seconds < EARLIEST) | (seconds >= LATEST)
    if counts.null_count or failed.any():
        seconds = np.where(failed | counts.is_null().to_numpy(zero_copy_only=False), BLANK, seconds)
    return Stamps(seconds, np.full(len(seconds), column.type.tz is not None), failed)


def _from_parts(column: pa.Array, conventions: Conventions) -> Stamps:
    """Days and times of day repeat, so each distinct one is parsed once."""
    day_texts, time_texts = _split(column)

    def midnight(text: str) -> int | None:
        # Fractions of Excel's days are left to the cell-by-cell pass, without filling the cache of dates.
        if text[5:6] in (".", ",") and text[:5].isdigit():
            raise ValueError
        day = parse_day(text, conventions)
        return (day - EPOCH).days * DAY if day else None

    days, bad_day = parse_distinct(day_texts, midnight, BLANK, np.int64)
    times = parse_times(time_texts, conventions.options.time_zone)
    has_time = times.seconds != BLANK
    failed = bad_day | times.failed | (has_time & (days == BLANK))
    seconds = np.where(failed | (days == BLANK), BLANK, days + np.where(has_time, times.seconds, 0))
    return Stamps(seconds, times.is_utc, failed)


def _split(column: pa.Array) -> tuple[pa.Array, pa.Array]:
    first = column[0].as_py() if len(column) else ""
    cut = first.find(" ")
    # Cutting at a fixed place is several times faster than a pattern.
    if cut >= 8 and re.match(r" \d\d?:", first[cut:]):
        pattern = "_" * cut + " %:%"
        if pc.all(pc.match_like(column, pattern)).as_py():
            return pc.utf8_slice_codeunits(column, 0, cut), pc.utf8_slice_codeunits(column, cut + 1)
    parts = pc.extract_regex(column, f"(?s){STAMP}")
    return parts.field("day"), parts.field("time")


def parse_times(column: pa.Array, time_zone: str) -> Stamps:
    """Times of day, less their offsets where they have them."""

    def shifted(text: str) -> tuple[int, bool] | None:
        time = parse_time(text, time_zone)
        return time and (time[0] - (time[1] or 0), time[1] is not None)

    pairs, failed = parse_distinct(column, shifted, (BLANK, 0), np.int64)
    return Stamps(pairs[:, 0], pairs[:, 1].astype(bool), failed)


def show_stamp(seconds: int) -> str:
    """
    >>> show_stamp(1800)
    '1970-01-01 00:30'
    """
    return str(np.datetime64(int(seconds), "s"))[:16].replace("T", " ")


def suggested_format(text: str, options: Options) -> str:
    """A `time_format` for a stamp that was not understood, to show in a remedy.

    >>> suggested_format("2024|01|15 at 13h30", Options()), suggested_format("soon", Options())
    ('%Y|%m|%d at %Hh%M', '%d/%m/%Y %H:%M')
    """
    day = ["%m", "%d"] if Conventions(options).order.default == "month_first" else ["%d", "%m"]
    cell = tidy(text)[:60].replace("%", "%%")
    for date_codes in (["%Y", "%m", "%d"], [*day, "%Y"], [*day[::-1], "%Y"], [*day, "%y"]):
        form, rest = "", cell
        for code in (*date_codes, "%H", "%M", "%S"):
            if found := re.search(r"\d{4}" if code == "%Y" else r"\d\d?", rest):
                form, rest = form + rest[: found.start()] + code, rest[found.end() :]
        if "%d" in form and "%y" in form.lower() and _formatted(tidy(text), form + rest):
            return form + rest
    return f"{'/'.join(day)}/%Y %H:%M"
