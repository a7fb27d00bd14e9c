"""Turn one series, as its file gave it, into MW over known intervals, each once and in order."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from peakcast.geography import standard_offset_seconds
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.series import intervals
from peakcast.inputs.series.clocks import Changes, fixed_offset, wall_zone
from peakcast.inputs.series.intervals import HALF_HOUR, HOUR
from peakcast.inputs.series.readings import Readings
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.text.names import counted, listed, quoted

SENTINELS = (-9999.0, -99999.0, -999999.0)
# When this many rows, and half as many as there are stamps, are contradicted, they are not revisions.
MANY_CONFLICTS = 10
RISING_READINGS = 48


@dataclass(frozen=True)
class Finished:
    clock: str
    starts: np.ndarray
    is_second_pass: np.ndarray
    minutes: np.ndarray
    mw: np.ndarray
    mvar: np.ndarray | None
    # What only the whole study can settle: the power factor of MVA, and the length of a lone reading.
    is_apparent: bool = False
    is_lone: bool = False

    @property
    def is_half_hourly(self) -> bool:
        return bool((self.minutes == 30).all() and self.starts[0] % HALF_HOUR == 0)

    def standard_starts(self, time_zone: str) -> np.ndarray:
        if self.clock == "standard":
            return self.starts
        utc = self.starts
        if self.clock == "local":
            utc = Changes.around(time_zone, utc).from_wall(utc, self.is_second_pass)
        return utc + standard_offset_seconds(time_zone)

    def half_hours(self, time_zone: str) -> tuple[np.ndarray, np.ndarray]:
        """Their starts in standard time, and their mean MW."""
        seconds = self.minutes.astype(np.int64) * 60
        starts, (mw,) = intervals.half_hour_means(self.standard_starts(time_zone), seconds, self.mw)
        return starts, mw


def finish(readings: Readings, sheet: Sheet) -> Finished | None:
    """None when the series has no values. Doubts go to the sheet's problems."""
    return _Finisher(readings, sheet).run()


class _Finisher:
    """The steps share the arrays that they narrow down and reorder together."""

    def __init__(self, readings: Readings, sheet: Sheet) -> None:
        self.sheet, self.series = sheet, readings.series
        self.stamps, self.values, self.other = readings.stamps, readings.values, readings.other
        self.zone = sheet.options.time_zone
        self.subject = quoted(self.series.name) if self.series.name else "The series"
        self.minutes = self.series.minutes or sheet.options.interval_minutes
        self.wall = wall_zone(self.series.clock, self.zone)
        self.changes = Changes.around(self.wall or self.zone, self.stamps)

    def run(self) -> Finished | None:
        self._blank_sentinels()
        if np.isnan(self.values).all():
            return None
        if scale := self.sheet.options.scale:
            self.values = self.values * scale + 0.0
        has_rows = self.series.minutes is None
        is_stamped = self.series.marks != "period" and has_rows
        if self.series.marks == "period":
            self._number_periods()
        if self.stamps[0] > self.stamps[-1] and (np.diff(self.stamps) < 0).mean() > 0.5:
            self._keep(slice(None, None, -1))
        if is_stamped:
            self.stamps = intervals.mend_midnights(intervals.snap(self.stamps))
            if len(self.stamps) > 1 and self.stamps[0] % DAY == 0 and not (self.stamps % DAY).any():
                # A bare date names its own day, not the one before.
                self.series = replace(self.series, marks="start")
        first, last = int(self.stamps.min()), int(self.stamps.max())
        if self.wall:
            self._leave_wall_clock(has_rows)
        if len(self.stamps) == 0:
            return None
        repeats = self._settle_repeats()
        self._drop_padding()
        seconds = self._durations()
        if is_stamped and len(seconds) > 1:
            self._doubt_marks(first, last, seconds)
            if self.series.clock == "utc":
                first, last = self.changes.to_wall(np.array([first, last]))[0].tolist()
                self._doubt_marks(first, last, seconds)
            self._doubt_fixed_clock(repeats, seconds)
        self._doubt_running_total()
        return self._in_megawatts(seconds)

    def _keep(self, rows: np.ndarray | slice) -> None:
        self.stamps, self.values = self.stamps[rows], self.values[rows]
        self.other = None if self.other is None else self.other[rows]

    def _blank_sentinels(self) -> None:
        if (self.values <= max(SENTINELS)).any() and (is_code := np.isin(self.values, SENTINELS)).any():
            code, count = self.values[is_code][0], counted(int(is_code.sum()), "reading")
            self.sheet.say("note", f"{self.subject} has {count} such as {code:.0f}, taken as missing.")
            self.values = np.where(is_code, np.nan, self.values)

    def _number_periods(self) -> None:
        periods = self.stamps % DAY
        days, has_value = self.stamps - periods, ~np.isnan(self.values)
        periods = periods - min(1, periods.min())
        self.minutes = self.minutes or intervals.period_minutes(int(periods.max()) + 1)
        if self.minutes is None:
            message = f"{self.subject} has periods up to {periods.max() + 1}, which do not make a day."
            self.sheet.refuse(
                message, "Set `meter.interval_minutes` to the length of a period.", interval_minutes=30
            )
        changes = self.changes if self.wall else None
        self.stamps, exists = intervals.period_starts(days, periods, has_value, self.minutes, changes)
        if (extra := ~exists & has_value & (self.values != 0)).any():
            day = show_stamp(days[extra][0])[:10]
            message = f"{self.subject} has more periods on {day} than that day has on the stated clock."
            self.sheet.refuse(
                message,
                "Check `time_zone`, `meter.clock` and `meter.interval_minutes`.",
                clock="standard" if self.wall else "local",
            )
        self.values = np.where(exists, self.values, np.nan)
        self.series = replace(self.series, marks="start")
        if exists.any():
            self._keep(exists)

    def _leave_wall_clock(self, has_rows: bool) -> None:
        has_value = ~np.isnan(self.values)
        placed = self.changes.to_utc(self.stamps, self.series.marks == "end", has_value)
        lost = placed.is_impossible & has_value & (self.values != 0)
        # A row a day has the same columns every day, so there they prove nothing.
        if has_rows and lost.any():
            self.sheet.say(
                "warning",
                f"There are readings at {show_stamp(self.stamps[lost].min())}, a time that clocks in "
                f"{self.wall} skipped, so the stamps may not be local time. Such readings are left out.",
                "If the file ignores daylight saving, set `meter.clock` to standard, market or utc.",
            )
        self.stamps = placed.utc
        if placed.is_impossible.any():
            self._keep(~placed.is_impossible)

    def _settle_repeats(self) -> np.ndarray:
        """Of rows with one stamp, the last that has a value wins. Returns the stamps that repeated."""
        if (self.stamps[1:] > self.stamps[:-1]).all():
            return self.stamps[:0]
        self._keep(np.lexsort((~np.isnan(self.values), self.stamps)))
        is_repeat = self.stamps[1:] == self.stamps[:-1]
        differs = is_repeat & ~np.isnan(self.values[:-1]) & (self.values[1:] != self.values[:-1])
        repeats, conflicts = self.stamps[1:][is_repeat], np.unique(self.stamps[1:][differs])
        twins = int((is_repeat & (self.values[1:] == self.values[:-1]) & (self.values[1:] != 0)).sum())
        self._keep(np.append(~is_repeat, True))
        if twins >= MANY_CONFLICTS and (varying := self.sheet.varying()):
            self.sheet.say(
                "warning",
                f"{self.subject} repeats {counted(twins, 'reading')}, which count once, "
                f"though its rows differ under {listed(varying)}.",
                "If they are separate plant, name the column as `meter.columns.channel` to add them up.",
            )
        if len(conflicts):
            at = self.changes.to_wall(conflicts[:1])[0] if self.wall else conflicts
            message = (
                f"{self.subject} has different values for the same time at "
                f"{counted(len(conflicts), 'stamp')}, the first {show_stamp(at[0])}."
            )
            if differs.sum() >= max(MANY_CONFLICTS, np.count_nonzero(np.nan_to_num(self.values)) / 2):
                unread = f" The file also has {listed(self.sheet.unread)}." if self.sheet.unread else ""
                apart = self.sheet.varying()
                mend: dict[str, Any] = {"columns": {"connection_point": apart[0]}} if apart else {}
                self.sheet.refuse(
                    message + unread,
                    "If a column tells the rows apart, name it in `meter.columns`: as `connection_point`, "
                    "or as `channel` to add them up.",
                    **mend,
                )
            self.sheet.say("warning", f"{message} The later row is used.", "Remove the rows that are wrong.")
        return repeats

    def _drop_padding(self) -> None:
        has_value = ~np.isnan(self.values)
        if has_value.all() or self.sheet.options.interval_minutes:
            return
        if (is_padded := intervals.padding(self.stamps, has_value)).any():
            self.sheet.say(
                "note",
                f"{self.subject} fills only some of the rows, at even "
                f"steps, which are taken for its interval.",
            )
            to_standard = standard_offset_seconds(self.zone) if self.wall else 0
            if self.minutes and ((self.stamps[is_padded] + to_standard) % HOUR == 0).any():
                # The blank comes first, so each value closes its interval.
                self.stamps = self.stamps + 60 * self.minutes
                self.series = replace(self.series, marks="end")
            self.minutes = None
            self._keep(~is_padded)

    def _durations(self) -> np.ndarray:
        if self.minutes:
            if (np.diff(self.stamps) < self.minutes * 60).any():
                message = f"{self.subject} has readings less than {self.minutes} minutes apart."
                self.sheet.refuse(
                    message,
                    "Correct the stamps, or `meter.interval_minutes`.",
                    interval_minutes=max(1, int(np.diff(self.stamps).min()) // 60),
                )
            return np.full(len(self.stamps), self.minutes * 60)
        remedy = "Supply readings at least hourly, or set `meter.interval_minutes` if these are samples."
        if len(self.stamps) == 1:
            return np.array([60])
        seconds = intervals.durations(self.stamps, self.series.marks == "end")
        longest = int(seconds.max())
        if longest > DAY + HOUR:
            self.sheet.refuse(
                f"{self.subject} has readings {longest / DAY:.0f} days apart.", remedy, interval_minutes=30
            )
        if longest > HOUR:
            message = f"{self.subject} has intervals of {longest / HOUR:.3g} hours, which flatten peaks."
            self.sheet.say("warning", message, remedy)
        return seconds

    def _doubt_marks(self, first: int, last: int, seconds: np.ndarray) -> None:
        """A file of whole days shows which end of the interval it stamps."""
        if self.series.marks == "end":
            looks, is_other = "start", first % DAY == 0 and (last + seconds[-1]) % DAY == 0
        else:
            looks, is_other = "end", (first - seconds[0]) % DAY == 0 and last % DAY == 0
        if is_other and seconds[0] < DAY:
            self.sheet.say(
                "warning",
                f"Stamps run from {show_stamp(first)[11:]} to {show_stamp(last)[11:]}, as interval {looks}s "
                f"do, but were read as interval {self.series.marks}s.",
                f"If they are {looks}s, set `meter.timestamps: interval_{looks}`.",
            )

    def _doubt_fixed_clock(self, repeats: np.ndarray, seconds: np.ndarray) -> None:
        # Stamps that carried their own offsets are not in doubt.
        if self.wall or self.series.clock == "utc" != self.sheet.options.clock:
            return
        is_autumn = self.changes.after < self.changes.before
        changed_at = (self.changes.at + self.changes.before)[is_autumn]
        in_autumn = np.isin(repeats // DAY, changed_at // DAY)
        skips = self.changes.springs_skipped(self.stamps, int(seconds[0]))
        if skips or (len(repeats) and in_autumn.all()):
            self.sheet.say(
                "warning",
                f"The stamps skip or repeat an hour just when clocks in {self.zone} change, "
                f"but were read as {self.series.clock} time.",
                "If they follow daylight saving, set `meter.clock: local`.",
            )

    def _doubt_running_total(self) -> None:
        if self.series.unit.is_energy:
            steps = np.diff(self.values)
            if (steps > 0).sum() > max(RISING_READINGS, 100 * (steps < 0).sum()):
                message = f"{self.subject} only ever rises, as a meter's running total does."
                self.sheet.say("warning", message, "Supply the energy in each interval instead.")

    def _in_megawatts(self, seconds: np.ndarray) -> Finished | None:
        series = self.series
        is_lone = len(self.stamps) == 1 and not self.minutes
        if series.marks == "end":
            self.stamps = self.stamps - seconds
        if (is_blank := np.isnan(self.values)).any():
            self._keep(~is_blank)
            seconds = seconds[~is_blank]
        is_kept = self.wall or series.clock == "standard"
        starts = self.stamps if is_kept else self.stamps - fixed_offset(series.clock, self.zone)
        mw = series.unit.to_mega(self.values, seconds)
        mvar = self._reactive(mw, seconds)
        is_apparent = series.unit.quantity == "apparent"
        if is_apparent and mvar is not None and not np.isnan(mvar).any():
            mw, is_apparent = np.sign(mw) * np.sqrt(np.maximum(mw**2 - mvar**2, 0)), False
        to_standard = 0 if series.clock == "standard" else standard_offset_seconds(self.zone)
        if len(starts) and not is_lone and not intervals.fits_half_hours(starts + to_standard, seconds):
            columns = [mw] if mvar is None else [mw, mvar]
            starts, (mw, *rest) = intervals.half_hour_means(starts + to_standard, seconds, *columns)
            starts, seconds = starts - to_standard, np.full(len(starts), HALF_HOUR)
            mvar = rest[0] if rest else None
            self.sheet.say("note", "Stamps are off the half-hour grid, so readings were averaged by time.")
        if len(starts) == 0:
            return None
        is_second_pass = np.zeros(len(starts), bool)
        if series.clock == "local":
            starts, is_second_pass = self.changes.to_wall(starts)
        clock = series.clock if series.clock in ("local", "standard") else "utc"
        minutes = (seconds // 60).astype(np.int16)
        return Finished(clock, starts, is_second_pass, minutes, mw, mvar, is_apparent, is_lone)

    def _reactive(self, mw: np.ndarray, seconds: np.ndarray) -> np.ndarray | None:
        unit = self.series.other_unit
        if self.other is None or unit is None:
            return None
        other = unit.to_mega(np.where(np.isin(self.other, SENTINELS), np.nan, self.other), seconds)
        other = other * (self.sheet.options.scale or 1)
        if unit.quantity == "reactive":
            return other
        # Rounding can put MVA a little under MW; far under, the MVA is not a real reading.
        mvar = np.sqrt(np.maximum(other**2 - mw**2, 0))
        return np.where(np.abs(other) >= 0.95 * np.abs(mw), mvar, np.nan)
