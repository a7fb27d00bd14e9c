"""How long each reading lasts, worked out from the stamps around it."""

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.series.clocks import Changes

HALF_HOUR, HOUR = 1800, 3600
STEPS = 60 * np.array([1, 2, 3, 5, 6, 10, 15, 20, 30, 60, 120, 180, 240, 360, 720, 1440])
# Fewer equal gaps in a row than this are missing readings, not a change of interval.
RUN_LENGTH = 6
PADDED_RUN = 12
# A stamp this near the grid, as a share of the interval, is a late or early logger.
SNAP_SHARE = 0.1
# Periods in a day, give or take the hour of a clock change, and their minutes.
PERIOD_MINUTES = {24: 60, 48: 30, 96: 15, 144: 10, 288: 5, 1440: 1}


def snap(stamps: np.ndarray) -> np.ndarray:
    """Move stamps that are only just off a regular grid onto it.

    >>> snap(np.array([1799, 3603, 5340, 7200]))
    array([1800, 3600, 5400, 7200])
    """
    if not (stamps % 300).any():
        return stamps
    ordered = np.unique(stamps)
    usual = float(np.median(np.diff(ordered))) if len(ordered) > 1 else HALF_HOUR
    step = min(int(STEPS[np.abs(np.log(STEPS / usual)).argmin()]), HALF_HOUR)
    to_minute = (stamps + 30) // 60 * 60
    to_step = (stamps + step // 2) // step * step
    is_near = np.abs(to_step - stamps) <= SNAP_SHARE * step
    candidates = [np.where(is_near, to_step, to_minute)] if is_near.mean() >= 0.9 else []
    for candidate in [*candidates, to_minute]:
        # Autumn's repeated stamps merge; more than that, and distinct readings are being merged.
        if len(np.unique(candidate)) >= 0.999 * len(ordered) - (2 if usual > 600 else 0):
            return candidate
    return stamps


def mend_midnights(stamps: np.ndarray) -> np.ndarray:
    """Read 00:00 as 24:00 where it follows the last stamp of the same date and no midnight follows it.

    >>> mend_midnights(np.array([82800, 84600, 0, 88200]))
    array([82800, 84600, 86400, 88200])
    """
    rows = np.flatnonzero(np.diff(stamps) <= HOUR - DAY) + 1
    rows = rows[(stamps[rows] % DAY == 0) & (stamps[rows - 1] - stamps[rows] < DAY)]
    following = np.append(stamps, stamps.max() + 2 * DAY)[rows + 1]
    rows = rows[following > stamps[rows] + DAY]
    if len(rows):
        stamps = stamps.copy()
        stamps[rows] += DAY
    return stamps


def durations(stamps: np.ndarray, is_end: bool) -> np.ndarray:
    """Seconds that each reading covers, given two or more distinct stamps in order.

    A reading never stretches over a gap: it takes the interval of the run that it adjoins.

    >>> durations(60 * np.array([30, 60, 90, 120, 240, 270]), is_end=True) // 60
    array([30, 30, 30, 30, 30, 30])
    """
    if not is_end:
        return durations(-stamps[::-1], is_end=True)[::-1]
    gaps = np.diff(stamps)
    edges = np.flatnonzero(np.diff(gaps)) + 1
    if len(edges) == 0:
        return np.full(len(stamps), gaps[0])
    sizes, lengths = gaps[np.append(0, edges)], np.diff(np.concatenate([[0], edges, [len(gaps)]]))
    kinds, places = np.unique(sizes, return_inverse=True)
    usual = kinds[np.bincount(places, lengths).argmax()]
    is_run = np.isin(sizes, STEPS) & (lengths >= RUN_LENGTH) & ((sizes <= HOUR) | (sizes == usual))
    if lengths[is_run].sum() >= len(gaps) / 2:
        runs = np.flatnonzero(is_run)
        next_run = runs[np.minimum(np.searchsorted(runs, np.arange(len(sizes))), len(runs) - 1)]
        longest = np.repeat(sizes[next_run], lengths)
    elif grids := [kind for kind in kinds[np.isin(kinds, STEPS)] if _is_grid(gaps, kind)]:
        longest = np.full(len(gaps), grids[-1])
    else:
        # Irregular samples each stand for the time since the last, unless the logger stopped.
        typical = int(np.median(gaps))
        return np.append(typical, np.where(gaps <= max(HALF_HOUR, 3 * typical), gaps, typical))
    covered = np.minimum(gaps, longest)
    return np.append(covered[0], covered)


def padding(stamps: np.ndarray, has_value: np.ndarray) -> np.ndarray:
    """Which blanks only pad a series out to the rows of a neighbour that is read more often.

    >>> padding(np.arange(30) * 1800, np.arange(30) % 2 == 1).sum()
    np.int64(15)
    """
    filled = stamps[has_value]
    gaps, rows_apart = np.diff(filled), np.diff(np.flatnonzero(has_value))
    is_padded = np.zeros(len(stamps), bool)
    edges = np.flatnonzero(np.diff(gaps, prepend=-1, append=-1))
    for run in np.flatnonzero(np.diff(edges) >= PADDED_RUN).tolist():
        first, last = edges[run], edges[run + 1]
        if (gap := gaps[first]) <= HOUR and gap in STEPS and (rows_apart[first:last] > 1).all():
            is_padded[slice(*np.searchsorted(stamps, [filled[first] - gap + 1, filled[last] + gap]))] = True
    return is_padded & ~has_value


def _is_grid(gaps: np.ndarray, step: int) -> bool:
    return bool((gaps % step == 0).mean() >= 0.9 and (gaps == step).mean() >= 0.3)


def period_minutes(count: int) -> int | None:
    """
    >>> period_minutes(50), period_minutes(24), period_minutes(30)
    (30, 60, None)
    """
    fitting = (minutes for periods, minutes in PERIOD_MINUTES.items() if abs(count - periods) * minutes <= 60)
    return next(fitting, None)


def period_starts(
    days: np.ndarray, periods: np.ndarray, has_value: np.ndarray, minutes: int, changes: Changes | None
) -> tuple[np.ndarray, np.ndarray]:
    """Wall-clock starts of periods numbered from zero, and which periods exist.

    On a day of 23 or 25 hours the numbers count elapsed time if they stop short or run over,
    and follow the clock face if not.
    """
    elapsed = periods * minutes * 60
    starts, exists = days + elapsed, elapsed < DAY
    if changes is None:
        return starts, exists
    dates = np.unique(days)
    midnights = changes.from_wall(dates)
    lengths = changes.from_wall(dates + DAY) - midnights
    for date, midnight, length in np.column_stack([dates, midnights, lengths])[lengths != DAY].tolist():
        rows = np.flatnonzero(days == date)
        last = elapsed[rows][has_value[rows]].max(initial=0)
        if last < length < DAY or last >= DAY:
            starts[rows] = changes.to_wall(midnight + elapsed[rows])[0]
            exists[rows] = elapsed[rows] < length
    return starts, exists


def fits_half_hours(starts: np.ndarray, seconds: np.ndarray) -> bool:
    """Whether each reading is whole minutes, and lies inside one half hour or fills whole ones."""
    into = starts % HALF_HOUR
    if (seconds == HALF_HOUR).all():
        return not into.any()
    fits = (into + seconds <= HALF_HOUR) | ((into == 0) & (seconds % HALF_HOUR == 0))
    return bool(fits.all() and not (seconds % 60).any() and not (into % 60).any())


def half_hour_means(
    starts: np.ndarray, seconds: np.ndarray, *columns: np.ndarray
) -> tuple[np.ndarray, list[np.ndarray]]:
    """Time-weighted means for each half hour that the readings cover at least half of.

    >>> half_hour_means(np.array([0, 1200, 2400]), np.full(3, 1200), np.array([3.0, 6.0, 9.0]))
    (array([   0, 1800]), [array([4., 8.])])
    """
    ends = starts + seconds
    pieces = (ends - 1) // HALF_HOUR - starts // HALF_HOUR + 1
    reading = np.repeat(np.arange(len(starts)), pieces)
    within = np.arange(len(reading)) - np.repeat(np.cumsum(pieces) - pieces, pieces)
    opens = (starts[reading] // HALF_HOUR + within) * HALF_HOUR
    overlap = np.minimum(ends[reading], opens + HALF_HOUR) - np.maximum(starts[reading], opens)
    half_hours, places = np.unique(opens, return_inverse=True)
    covered = np.bincount(places, overlap)
    kept = covered >= HALF_HOUR / 2
    means = [(np.bincount(places, overlap * column[reading]) / covered)[kept] for column in columns]
    return half_hours[kept], means
