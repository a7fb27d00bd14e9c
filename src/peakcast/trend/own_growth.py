"""A point's own growth: the slope of its history, with the steps that are not growth taken out."""

from dataclasses import dataclass

import numpy as np

from peakcast.settings.method import TrendSettings
from peakcast.trend.medians import MEDIAN_TO_SPREAD, known_median

# Every history is taken to have this many more years, scattered by `typical_scatter`.
PRIOR_YEARS = 2
# A step is beyond doubt if it parts this many years on each side by this share of the last level.
PLAIN_STEP_YEARS, PLAIN_STEP_SHARE = 3, 0.1
# A rate this near zero has no direction.
NEGLIGIBLE_RATE = 0.002


@dataclass(frozen=True)
class Slope:
    """For each case, as shares of its last level."""

    rate: np.ndarray
    scatter: np.ndarray
    steps: np.ndarray


def own_growth(levels: np.ndarray, settings: TrendSettings) -> Slope:
    """`levels` is cases by age, newest first, each over its last level; NaN where unknown.

    A point that grows in jumps and sags between them would seem to fall once its jumps were removed, and
    the reverse. So steps may explain growth away, but may not turn it round or steepen it. The exception
    is one step beyond doubt, such as a transfer away from a growing point.
    """
    changes = levels[:, :-1] - levels[:, 1:]
    departure = np.abs(changes - known_median(changes)[:, None])
    usual = np.maximum(MEDIAN_TO_SPREAD * known_median(departure)[:, None], settings.typical_scatter)
    is_step = departure > settings.step_spreads * usual

    parting = np.where(is_step, _parting(levels), 0)
    is_widest = np.arange(changes.shape[1]) == parting.argmax(axis=1)[:, None]
    plain = _slope_without(is_widest & (parting >= PLAIN_STEP_SHARE), changes, settings)
    smooth = _slope_without(is_step, changes, settings)
    lowest, highest = np.minimum(plain.rate, 0), np.maximum(plain.rate, 0)
    is_fair = (smooth.rate >= lowest - NEGLIGIBLE_RATE) & (smooth.rate <= highest + NEGLIGIBLE_RATE)
    return Slope(
        np.where(is_fair, smooth.rate, plain.rate),
        np.where(is_fair, smooth.scatter, plain.scatter),
        np.where(is_fair, smooth.steps, plain.steps),
    )


def _parting(levels: np.ndarray) -> np.ndarray:
    """For each yearly change, the gap between the years just after it and those just before; 0 if none."""
    gaps = np.zeros_like(levels[:, 1:])
    for age in range(gaps.shape[1]):
        after = levels[:, max(age + 1 - PLAIN_STEP_YEARS, 0) : age + 1]
        before = levels[:, age + 1 : age + 1 + PLAIN_STEP_YEARS]
        rise = np.fmin.reduce(after, axis=1) - np.fmax.reduce(before, axis=1)
        fall = np.fmin.reduce(before, axis=1) - np.fmax.reduce(after, axis=1)
        gaps[:, age] = np.fmax(np.fmax(rise, fall), 0)
    return gaps


def _slope_without(is_step: np.ndarray, changes: np.ndarray, settings: TrendSettings) -> Slope:
    """Least squares through the history, after each step is replaced by the mean of the other changes."""
    is_known = np.isfinite(changes)
    is_ordinary = is_known & ~is_step
    ordinary_mean = np.sum(changes, axis=1, where=is_ordinary) / is_ordinary.sum(axis=1).clip(1)
    restated = np.where(is_ordinary, changes, ordinary_mean[:, None]) * is_known

    # A year is known if the change into it or out of it is.
    has_level = np.pad(is_known, ((0, 0), (0, 1))) | np.pad(is_known, ((0, 0), (1, 0)))
    count = has_level.sum(axis=1).clip(1)

    def centred(values: np.ndarray) -> np.ndarray:
        return (values - (values * has_level).sum(axis=1, keepdims=True) / count[:, None]) * has_level

    level = centred(-np.pad(restated.cumsum(axis=1), ((0, 0), (1, 0))))
    year = centred(-np.arange(has_level.shape[1]))
    rate = (year * level).sum(axis=1) / (year**2).sum(axis=1).clip(0.5)
    squares = ((level - rate[:, None] * year) ** 2).sum(axis=1) + PRIOR_YEARS * settings.typical_scatter**2
    return Slope(rate, np.sqrt(squares / count), is_step.sum(axis=1))
