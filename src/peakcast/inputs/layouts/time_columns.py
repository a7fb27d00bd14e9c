"""The columns that say when a row was measured: a stamp, a date and a time, or a date in parts."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import DAY, parse_time
from peakcast.inputs.cells.distinct import as_text, parse_distinct
from peakcast.inputs.cells.spans import are_spans, span_starts
from peakcast.inputs.cells.stamps import BLANK, Stamps, parse_stamp, parse_stamps, parse_times
from peakcast.inputs.layouts.columns import (
    Rows,
    chosen_rows,
    groups,
    numbers,
    readings,
    refuse_cells,
    refuse_unnamed,
)
from peakcast.inputs.layouts.quality_flags import find_flags, without_flagged
from peakcast.inputs.layouts.stated_clocks import find_zone_column, stated_clock, with_zones
from peakcast.inputs.options import Options
from peakcast.inputs.series.clocks import Changes
from peakcast.inputs.series.readings import Marks
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.text.dates import FIRST_YEAR, LAST_YEAR, MONTHS
from peakcast.text.names import (
    FOOTNOTE,
    SUMMARY_LABEL,
    counted,
    is_missing,
    quoted,
    squash,
    tidy,
)

START_WORDS = re.compile(r"start|begin|^from|from$|von$|d[e\u00e9]but")
END_WORDS = re.compile(r"^end|end$|ending|end(time|date|utc|local|of|gmt)|^to$|^he$|bis$")
DATE_REMEDY = "Correct it; YYYY-MM-DD HH:MM is always understood."


@dataclass(frozen=True)
class Timed:
    """Rows that have a stamp, with the numbers in the columns that were asked for."""

    block: Block
    stamps: np.ndarray
    values: np.ndarray
    clock: str
    marks: Marks

    def named_groups(
        self, sheet: Sheet, header: Header, columns: Sequence[int | None]
    ) -> Iterator[tuple[tuple[str, ...], Rows]]:
        """The rows of each combination of labels. The first is a name, which a row with values must have."""
        for labels, rows in groups(self.block, columns):
            if labels[0] or columns[0] is None:
                yield labels, rows
            else:
                refuse_unnamed(sheet, header, columns[0], self.block.lines[rows], self.values[:, rows])


@dataclass(frozen=True)
class TimeColumns:
    # One column; the year and the day of the year; or the year, the month and the day.
    day: tuple[int, ...]
    time: int | None = None
    minute: int | None = None
    # The rows are days, so a time of day in them means nothing.
    is_daily: bool = False

    @property
    def used(self) -> list[int]:
        return [column for column in (*self.day, self.time, self.minute) if column is not None]

    def read(self, sheet: Sheet, header: Header, value_columns: Sequence[int]) -> Iterator[Timed]:
        clock = stated_clock(sheet, header, self.used, self.is_daily)
        # Beside stamps that are in UTC, a column of zones only says what the local time was.
        zones = (
            find_zone_column(header, sheet.conventions) if clock == "local" and not self.is_daily else None
        )
        has_spans = are_spans(header.examples(self.used[-1]))
        marks = "start" if has_spans else self._stated_marks(header, sheet.options)
        style, undated, flags = None, [], find_flags(header, value_columns)
        for block in sheet.blocks(header):
            block = chosen_rows(sheet, header, self._without_headers(sheet, block, header))
            if len(block) == 0:
                continue
            if has_spans:
                block = block.with_column(self.used[-1], span_starts(block.columns[self.used[-1]]))
            stamps = self._days(sheet, header, block)
            values = without_flagged(
                sheet, header, block, flags, readings(sheet, header, block, value_columns)
            )
            if self.time is not None:
                style = style or self._time_style(block)
                stamps = self._add_times(sheet, header, block, stamps, style)
            if zones is not None and style != "period":
                stamps = with_zones(sheet, header, block, zones, stamps)
            is_dated = stamps.seconds != BLANK
            if not is_dated.all():
                has_value = ~np.isnan(values).all(axis=0)
                self._refuse_bad_days(sheet, header, block, stamps.failed & has_value)
                undated += block.lines[~is_dated & (has_value | _is_run_together(block, ~is_dated))].tolist()
            for own_clock, rows in ((clock, is_dated & ~stamps.is_utc), ("utc", is_dated & stamps.is_utc)):
                own_marks: Marks = "period" if style == "period" else marks
                if rows.all():
                    yield Timed(block, stamps.seconds, values, own_clock, own_marks)
                elif rows.any():
                    kept = block.take(np.flatnonzero(rows))
                    yield Timed(kept, stamps.seconds[rows], values[:, rows], own_clock, own_marks)
        if undated:
            message = (
                f"Left out {counted(len(undated), 'row')} with values but no date or time, from here on."
            )
            sheet.say("warning", message, "If they are readings, fill in the stamps.", undated[0])

    def _stated_marks(self, header: Header, options: Options) -> Marks:
        key = header.keys[self.used[-1]]
        is_set_so = options.timestamps == "interval_start" and not END_WORDS.search(key)
        return "start" if START_WORDS.search(key) or is_set_so else "end"

    def _without_headers(self, sheet: Sheet, block: Block, header: Header) -> Block:
        """Files joined end to end repeat their header."""
        column, heading = block.columns[self.day[0]], header.cells[self.day[0]]
        if not heading or not pa.types.is_string(column.type):
            return block
        is_header = pc.equal(column, heading)
        if not pc.any(is_header).as_py():
            return block
        repeats = is_header.fill_null(False).to_numpy(zero_copy_only=False)
        known = [list(filter(None, map(squash, cells))) for line, cells in sheet.head if line <= header.line]
        again = block.take(np.flatnonzero(repeats))
        for line, *cells in zip(
            again.lines, *(as_text(own).to_pylist() for own in again.columns), strict=True
        ):
            if known and list(filter(None, map(squash, cells))) not in known:
                sheet.refuse("Another header starts here.", "Save each table in a file of its own.", line)
        return block.take(np.flatnonzero(~repeats))

    def _days(self, sheet: Sheet, header: Header, block: Block) -> Stamps:
        if len(self.day) == 1:
            stamps = parse_stamps(block.columns[self.day[0]], sheet.conventions)
            is_date = self.is_daily or self.time is not None
            return _local_dates(stamps, sheet.options.time_zone) if is_date else stamps
        parts = [parse_distinct(block.columns[column], _date_part, 0, np.int64) for column in self.day]
        year, day = parts[0][0], parts[-1][0]
        month, span = (parts[1][0], "datetime64[M]") if len(parts) == 3 else (np.sign(day), "datetime64[Y]")
        months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
        days = months.astype("datetime64[D]") + (day - 1)
        is_real = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12)
        is_real &= days.astype(span) == months.astype(span)
        is_written = (year + month + day > 0) | np.any([failed for _, failed in parts], axis=0)
        seconds = np.where(is_real, days.astype(np.int64) * DAY, BLANK)
        return Stamps(seconds, np.zeros(len(block), bool), is_written & ~is_real)

    def _refuse_bad_days(self, sheet: Sheet, header: Header, block: Block, failed: np.ndarray) -> None:
        for row in np.flatnonzero(failed).tolist():
            texts = [as_text(block.columns[column][row : row + 1])[0].as_py() for column in self.day]
            if SUMMARY_LABEL.fullmatch(tidy(texts[0])):
                failed[row] = False
            elif len(texts) == 1:
                refuse_cells(
                    sheet, header, block, self.day[0], failed, parse_stamp, DATE_REMEDY, "time_format"
                )
            else:
                message = (
                    f"Year{', month' * (len(texts) - 2)} and day {quoted(', '.join(texts))} are not a date."
                )
                sheet.refuse(message, "Correct them; the year needs four digits.", block.lines[row])

    def _time_style(self, block: Block) -> str:
        """What bare numbers in the time column mean."""
        assert self.time is not None
        cells = [_plain(cell) for cell in as_text(block.columns[self.time]).unique().to_pylist()]
        bare = [
            re.sub(r"^(tp|he|h|p) ?|[.,]0$|[*xb]$| ?utc$", "", cell.lower())
            for cell in cells
            if not is_missing(cell)
        ]
        whole = [int(cell) for cell in bare if re.fullmatch(r"[0-9]{1,4}", cell)]
        if self.minute is not None:
            return "hour"
        if len(whole) <= len(bare) / 2:
            return "clock"
        is_hhmm = max(whole) >= 100 and all(value % 5 == 0 and value % 100 < 60 for value in whole)
        return "hhmm" if is_hhmm else "period"

    def _add_times(self, sheet: Sheet, header: Header, block: Block, days: Stamps, style: str) -> Stamps:
        assert self.time is not None
        column = block.columns[self.time]

        def parse(text: str, conventions: Conventions = sheet.conventions) -> int | None:
            return _bare_time(text, style, conventions)

        times = parse_times(column, sheet.options.time_zone)
        if style != "clock" or times.failed.any():
            seconds, failed = parse_distinct(column, parse, BLANK, np.int64)
            redo = times.failed | (style != "clock")
            times = Stamps(np.where(redo, seconds, times.seconds), times.is_utc, failed & redo)
        is_dated = days.seconds != BLANK
        if (failed := times.failed & is_dated).any():
            refuse_cells(
                sheet, header, block, self.time, failed, parse, "Correct it; HH:MM is always understood."
            )
        seconds = days.seconds // DAY * DAY + times.seconds
        if self.minute is not None:
            minutes = numbers(sheet, header, block, [self.minute])[0]
            is_dated &= (minutes >= 0) & (minutes <= 60)
            seconds += 60 * np.nan_to_num(minutes).astype(np.int64)
        return Stamps(
            np.where(is_dated & (times.seconds != BLANK), seconds, BLANK), times.is_utc, days.failed
        )


def _local_dates(stamps: Stamps, time_zone: str) -> Stamps:
    """A date written as local midnight with an offset has been moved to UTC, and must be moved back."""
    rows = stamps.is_utc & (stamps.seconds != BLANK) & (stamps.seconds % DAY != 0)
    seconds = stamps.seconds.copy()
    if rows.any():
        # The extra hour forgives an offset that ignores daylight saving, or always has it.
        seconds[rows] = Changes.around(time_zone, seconds[rows]).to_wall(seconds[rows])[0] + 3600
    return Stamps(seconds, np.zeros(len(seconds), bool), stamps.failed)


def _is_run_together(block: Block, rows: np.ndarray) -> np.ndarray:
    """Which of these rows are whole readings in one cell, as when a file changes its separator."""
    found = np.zeros(len(block), bool)
    cells = as_text(block.columns[0].take(np.flatnonzero(rows))).to_pylist()
    found[rows] = [bool(re.search(r"\d[,;\t|]-?\d", cell)) and not FOOTNOTE.match(cell) for cell in cells]
    return found


def _date_part(text: str) -> int | None:
    cell = tidy(text).lower().removesuffix(".0")
    if len(cell) > 9:
        raise ValueError
    return None if is_missing(cell) else MONTHS.get(cell) or int(cell)


def _plain(text: str) -> str:
    """A sheet formatted for large numbers writes hour 12 as 1.2E+01."""
    cell = tidy(text).lower()
    return f"{float(cell):g}" if re.fullmatch(r"[0-9](\.[0-9]+)?e\+0[0-3]", cell) else cell


def _bare_time(text: str, style: str, conventions: Conventions) -> int | None:
    """Seconds after midnight, or a period's number."""
    cell = _plain(text)
    if is_missing(cell):
        return None
    if style == "clock":
        if re.fullmatch(r"[01]([.,]0*)?|0[.,]\d{3,}|0[.,](25|5|75)", cell, re.ASCII):
            return round(float(cell.replace(",", ".")) * DAY)
        # Excel attaches the first day of its calendar to a bare time.
        if found := re.fullmatch(r"(1899-12-3[01]|1900-01-01) ?(.*)", cell):
            cell = found[2] if found[2].strip("0:") else "24:00" if found[1] > "1899-12-30" else "0:00"
        if found := re.search(r"%[HI].*", conventions.options.time_format or ""):
            with suppress(ValueError):
                moment = datetime.strptime(cell, found[0])
                return moment.hour * 3600 + moment.minute * 60 + moment.second
        time = parse_time(cell, conventions.options.time_zone)
        return time and time[0]
    found = re.fullmatch(r"(?:tp|he|h|p)? ?([0-9]{1,4})(?:[.,]0|[*xb]| ?utc)?", cell)
    number = int(found[1]) if found else -1
    if style == "period" and 0 <= number <= 1500:
        return number
    if style == "hour" and 0 <= number <= 24:
        return number * 3600
    if style == "hhmm" and 0 <= number <= 2400 and number % 100 < 60:
        return number // 100 * 3600 + number % 100 * 60
    raise ValueError("is not a time of day or the number of a period")
