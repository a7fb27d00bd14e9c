"""What the level of every month adds to one number a season: a steadier growth rate, and a later start."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from scipy.ndimage import convolve1d

from peakcast.trend.cases import Cases
from peakcast.trend.medians import MEDIAN_TO_SPREAD, known_mean, known_median, regional_median

# A point first metered this long after its region's oldest is new, and its first months are a ramp.
LATE_MONTHS, RAMP_MONTHS = 6, 12
# One that has already risen this far is still being loaded, and is expected to gain this share more.
RAMP_RISE, RAMP_TO_COME = 0.25, 0.2
# How far a point's lasting growth is expected to lie from what is otherwise assumed of it, a year.
GROWTH_SPREAD = 0.0075
LEAST_SCATTER = 0.0005
LATELY_MONTHS = 24
# The shape of the year, and the gap from the months up to POE50, are medians over this many years.
USUAL_YEARS = 5
MIN_SLOPE_YEARS = 4
# The recent level is the median of a few months, drawn toward the very last.
RECENT_MONTHS, LAST_MONTH_WEIGHT = 3, 1 / 3
# A month that is usually this many times above or below the season says nothing of it: a ski field's summer.
UNLIKE_SEASON = 2.0
# Where the level typically jumps by this share from month to month, recent months count for half.
ERRATIC_CHANGE = 0.1


@dataclass(frozen=True)
class Changes:
    """For each case, what its months' changes on a year before come to."""

    rate: np.ndarray
    """Their median, which one transfer hardly moves; 0 if there are none."""
    years: np.ndarray
    scatter: np.ndarray

    @classmethod
    def of(cls, changes: np.ndarray) -> Self:
        rate = known_median(changes)
        scatter = MEDIAN_TO_SPREAD * known_median(np.abs(changes - rate[:, None]))
        return cls(
            np.nan_to_num(rate), np.isfinite(changes).sum(axis=1) / 12, np.fmax(scatter, LEAST_SCATTER)
        )

    @property
    def steadiness(self) -> np.ndarray:
        """The weight that the rate earns, from 0 to 1."""
        evidence = self.years * GROWTH_SPREAD**2
        return evidence / (evidence + self.scatter**2)

    @property
    def scatters(self) -> np.ndarray:
        """How many times its scatter the growth adds up to."""
        return self.rate * self.years / self.scatter


@dataclass(frozen=True)
class Months:
    """Arrays are cases by months, newest first: the logarithm of the level, or NaN."""

    table: pd.DataFrame
    levels: np.ndarray
    is_ramp: np.ndarray

    @classmethod
    def of(cls, table: pd.DataFrame) -> Self:
        """`monthly_mw` leaves out registered loads, so those in place at the origin are put back."""
        given = {row: mw for row, mw in enumerate(table.get("monthly_mw", ())) if np.ndim(mw)}
        mw = np.full((len(table), max([24, *map(len, given.values())])), np.nan)
        for row, own in given.items():
            mw[row, : len(own)] = np.ma.filled(own, np.nan)
        mw += _column(table, "in_place_mw")[:, None]
        levels = np.log(np.where(mw > 0, mw, np.nan)) + _stock(table, mw.shape[1])
        oldest = _oldest(levels)
        groups = [table[name] for name in ("region", "season", "origin_year")]
        is_new = oldest < pd.Series(oldest).groupby(groups).transform("max").to_numpy() - LATE_MONTHS
        return cls(table, levels, is_new[:, None] & (np.arange(mw.shape[1]) > oldest[:, None] - RAMP_MONTHS))

    @cached_property
    def settled(self) -> np.ndarray:
        return np.where(self.is_ramp, np.nan, self.levels)

    @cached_property
    def changes(self) -> np.ndarray:
        """Each month's change on a year before."""
        return self.settled[:, :-12] - self.settled[:, 12:]

    def own_growth(self) -> Changes:
        return Changes.of(self.changes)

    def regional_growth(self, is_flat: np.ndarray) -> Changes:
        """The median point's change, with half the weight on what it has been lately."""
        changes = regional_median(self.table, np.where(is_flat[:, None], np.nan, self.changes))
        overall, lately = Changes.of(changes), known_mean(changes[:, :LATELY_MONTHS])
        return replace(overall, rate=overall.rate + np.nan_to_num(lately - overall.rate) / 2)

    def departure(self, cases: Cases, rate: np.ndarray) -> np.ndarray:
        """How far above the last point the recent months put POE50, beyond growth at `rate`; a logarithm.

        POE50 is taken to lie its usual distance above the months, so this also evens out an odd season.
        """
        shape = self.shape
        smooth = self.levels - shape
        after, length = (_column(self.table, name).astype(int) for name in ("months_after", "season_months"))
        place = np.arange(smooth.shape[1]) - after[:, None]

        def over_season(values: np.ndarray, age: np.ndarray | int) -> np.ndarray:
            month = place - 12 * np.reshape(age, (-1, 1))
            return known_mean(np.where((month >= 0) & (month < length[:, None]), values, np.nan))

        poe50 = np.log(np.where(cases.poe50 > 0, cases.poe50, np.nan))
        last = poe50[np.arange(len(poe50)), cases.last_age]
        ages = range(min(smooth.shape[1] // 12, poe50.shape[1]))
        gaps = np.column_stack([poe50[:, age] - over_season(self.settled - shape, age) for age in ages])
        gap = _usual_gap(gaps, cases.last_age)
        gap = np.where(np.isnan(gap), last - over_season(smooth, cases.last_age), gap)

        is_like = np.abs(shape - over_season(shape, 0)[:, None]) < np.log(UNLIKE_SEASON)
        years_on = cases.last_age[:, None] + ((length[:, None] - 1) / 2 - place) / 12
        recent = np.where(is_like, smooth - rate[:, None] * years_on, np.nan)[:, :RECENT_MONTHS]
        level = known_median(recent)
        level += LAST_MONTH_WEIGHT * np.nan_to_num(recent[:, 0] - level)
        jumps = np.nan_to_num(known_median(np.abs(np.diff(np.where(is_like, self.settled - shape, np.nan)))))
        return np.nan_to_num(level + gap - last) / (1 + (jumps / ERRATIC_CHANGE) ** 2)

    def ramp_to_come(self) -> np.ndarray:
        """The share that a point still being loaded is expected to gain by its next season."""
        smooth = self.levels - self.shape
        oldest = _oldest(smooth)
        rise = smooth[:, 0] - smooth[np.arange(len(smooth)), oldest]
        return RAMP_TO_COME * (self.is_ramp[:, 0] & (rise > RAMP_RISE))

    @cached_property
    def shape(self) -> np.ndarray:
        """How far each calendar month usually lies from its year; for a new point, its region's."""
        year, is_known = np.r_[0.5, np.ones(11), 0.5], np.isfinite(self.settled)
        total, count = (
            convolve1d(each, year, mode="constant") for each in (np.nan_to_num(self.settled), 1.0 * is_known)
        )
        beyond = self.settled - total / np.where(count >= 10, count, np.nan)
        # The latest months have no whole year around them.
        beyond[:, :6] = np.nan
        years = beyond.shape[1] // 12
        own = known_median(beyond.reshape(len(beyond), years, 12)[:, :USUAL_YEARS])
        return np.tile(np.where(np.isnan(own), regional_median(self.table, own), own), years)


def _stock(table: pd.DataFrame, months: int) -> np.ndarray:
    """What each month lacked of the origin's vehicles and the like, whose growth is forecast apart."""
    lacked = np.zeros((len(table), months))
    middle = _column(table, "months_after") + (_column(table, "season_months") - 1) / 2
    for row, (ages, factors) in enumerate(table.reindex(columns=["stock_ages", "stock_factors"]).to_numpy()):
        if np.ndim(ages):
            logs, years = np.log(np.asarray(factors, float)), (np.arange(months) - middle[row]) / 12
            # The months since the season are taken to have gained at the latest pace.
            lacked[row] = np.interp(years, [-2, 0, *ages], [-2 * logs[0] / ages[0], 0, *logs])
    return lacked


def _usual_gap(gaps: np.ndarray, last_age: np.ndarray) -> np.ndarray:
    """The recent years' median, along the gaps' median slope: a load may be growing peakier."""
    ages = np.arange(gaps.shape[1])
    newer, older = np.triu_indices(len(ages), 1)
    slope = known_median((gaps[:, newer] - gaps[:, older]) / (older - newer))
    slope = np.where(np.isfinite(gaps).sum(axis=1) >= MIN_SLOPE_YEARS, slope, 0)
    return known_median((gaps + slope[:, None] * (ages - last_age[:, None]))[:, :USUAL_YEARS])


def _oldest(levels: np.ndarray) -> np.ndarray:
    return np.where(np.isfinite(levels), np.arange(levels.shape[1]), 0).max(axis=1)


def _column(table: pd.DataFrame, name: str) -> np.ndarray:
    return table.reindex(columns=[name])[name].fillna(0).to_numpy(float)
