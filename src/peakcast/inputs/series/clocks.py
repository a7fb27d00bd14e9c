"""Between a zone's wall clock and UTC, through the hour that spring skips and the one autumn repeats."""

from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cache

import numpy as np

from peakcast.geography import standard_offset_seconds, zone, zone_names
from peakcast.inputs.cells.dates import DAY, zone_offset

YEAR = 365 * DAY
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
LONG_AGO = -(2**60)
MARKET_OFFSET = 10 * 3600


def wall_zone(clock: str, time_zone: str) -> str | None:
    """The zone whose wall clock this is; None for a fixed offset."""
    return time_zone if clock == "local" else clock if clock in zone_names() else None


def fixed_offset(clock: str, time_zone: str) -> int:
    """
    >>> [fixed_offset(clock, "Europe/Paris") for clock in ("standard", "UTC-03:30")]
    [3600, -12600]
    """
    named = {"standard": standard_offset_seconds(time_zone), "market": MARKET_OFFSET}
    return named[clock] if clock in named else zone_offset(clock.lower(), time_zone)


def plainest(clock: str, time_zone: str) -> str:
    """The study's own name for a clock, where it has one."""
    if clock.startswith(("UTC+", "UTC-")):
        named = {MARKET_OFFSET: "market", standard_offset_seconds(time_zone): "standard", 0: "utc"}
        return named.get(fixed_offset(clock, time_zone), clock)
    return "local" if clock == time_zone else clock


def to_local(stamps: np.ndarray, clock: str, time_zone: str) -> np.ndarray:
    """Stamps on any clock, as the study's wall clock showed them."""
    if clock == "local":
        return stamps
    wall = wall_zone(clock, time_zone)
    utc = Changes.around(wall, stamps).from_wall(stamps) if wall else stamps - fixed_offset(clock, time_zone)
    return Changes.around(time_zone, utc).to_wall(utc)[0]


@dataclass(frozen=True)
class Placed:
    """Wall-clock stamps in UTC, with the evidence that they gave about their clock."""

    utc: np.ndarray
    is_impossible: np.ndarray
    repeated_hours: int


@dataclass(frozen=True)
class Changes:
    """When a zone's offset changes, in UTC. The first entry stands for all earlier time."""

    at: np.ndarray
    before: np.ndarray
    after: np.ndarray

    @classmethod
    def around(cls, time_zone: str, stamps: np.ndarray) -> "Changes":
        return _changes(time_zone, int(stamps.min() - 2 * DAY) // YEAR, int(stamps.max() + 2 * DAY) // YEAR)

    def to_wall(self, utc: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The wall clock's reading, and whether it is showing it for the second time."""
        latest = np.searchsorted(self.at, utc, side="right") - 1
        repeats_until = self.at + np.maximum(self.before - self.after, 0)
        return utc + self.after[latest], utc < repeats_until[latest]

    def from_wall(self, wall: np.ndarray, is_second_pass: np.ndarray | bool = False) -> np.ndarray:
        """The inverse of `to_wall`. A skipped time, as some midnights are, keeps the old offset."""
        latest = np.searchsorted(self.at + np.maximum(self.before, self.after), wall, side="right") - 1
        return wall - self.after[latest + is_second_pass]

    def to_utc(self, wall: np.ndarray, is_end: bool, has_value: np.ndarray) -> Placed:
        """A repeated stamp is in the first pass when first met, and in the second after that.

        Exports label the interval that ends as the clocks change by either side of the change
        (02:00 or 03:00), so both are understood.
        """
        opens = self.at + np.minimum(self.before, self.after)
        closes = self.at + np.maximum(self.before, self.after)
        latest = np.searchsorted(opens, wall, side="right") - 1
        utc = wall - self.after[latest]
        is_impossible = np.zeros(len(wall), bool)
        near: dict[int, list[int]] = {}
        for row in np.flatnonzero(wall < (closes + is_end)[latest]).tolist():
            near.setdefault(int(latest[row]), []).append(row)
        repeated_hours = 0
        for change, rows in near.items():
            first, last, stamps = int(opens[change]), int(closes[change]), wall[rows].tolist()
            if self.after[change] > self.before[change]:
                filled = set(wall[rows][has_value[rows]].tolist())
                is_impossible[rows] = _skipped(stamps, first, last, is_end, filled)
                is_before = [stamp == first for stamp in stamps]
            else:
                is_before = _first_pass(stamps, first, last, is_end)
                repeated_hours += len(set(stamps)) < len(stamps)
            utc[rows] = wall[rows] - np.where(is_before, self.before[change], self.after[change])
        return Placed(utc, is_impossible, repeated_hours)

    def springs_skipped(self, ordered: np.ndarray, step: int) -> int:
        """How many spring changes these distinct stamps jump over exactly as a wall clock would."""
        is_spring = self.after > self.before
        opens, lost = (self.at + self.before)[is_spring], (self.after - self.before)[is_spring]
        following = np.searchsorted(ordered, opens + 1)
        inside = (following > 0) & (following < len(ordered))
        gaps = ordered[following[inside]] - ordered[following[inside] - 1]
        return int((gaps == lost[inside] + step).sum())


def _skipped(stamps: list[int], first: int, last: int, is_end: bool, filled: set[int]) -> list[bool]:
    if not is_end:
        return [True] * len(stamps)
    real_end = first if first in filled or last not in stamps else last
    return [stamp != real_end for stamp in stamps]


def _first_pass(stamps: list[int], first: int, last: int, is_end: bool) -> list[bool]:
    totals, seen, passes = Counter(stamps), Counter[int](), []
    for stamp in stamps:
        seen[stamp] += 1
        if is_end and stamp == last and totals[last] == 1:
            passes.append(len(totals) == len(stamps))
        else:
            passes.append(seen[stamp] % 2 == 1 or (is_end and stamp == first and totals[last] > 1))
    return passes


@cache
def _changes(time_zone: str, first: int, last: int) -> Changes:
    opening = _offset(time_zone, first * YEAR)
    found = [change for year in range(first, last + 1) for change in _changes_in(time_zone, year)]
    return Changes(*np.array([(LONG_AGO, opening, opening), *found], np.int64).T)


@cache
def _changes_in(time_zone: str, year: int) -> list[tuple[int, int, int]]:
    found = []
    for start in range(year * YEAR, (year + 1) * YEAR, 5 * DAY):
        end = start + 5 * DAY
        before, after = _offset(time_zone, start), _offset(time_zone, end)
        if before != after:
            while end - start > 1:
                middle = (start + end) // 2
                start, end = (middle, end) if _offset(time_zone, middle) == before else (start, middle)
            found.append((end, before, after))
    return found


def _offset(time_zone: str, utc: int) -> int:
    offset = (EPOCH + timedelta(seconds=utc)).astimezone(zone(time_zone)).utcoffset()
    return int(offset.total_seconds()) if offset else 0
