"""The calibrated trend: a point's own where it is clear, or else its months' and its region's growth."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import ndtr

from peakcast.settings.method import TrendSettings
from peakcast.trend.cases import KEY, POE50, Cases
from peakcast.trend.medians import known_mean, regional_median
from peakcast.trend.months import Months
from peakcast.trend.own_growth import own_growth

MIN_REGIONAL_CHANGES = 2
# How sharply a point's weight on its own growth turns from 0 to 1 around `clear_growth_ratio`.
SHARPNESS = 4
# With a long record, a lead of two standard errors all but settles which forecast to trust.
DECISIVENESS = 1.25
# A rate that adds less than this a year is left out of a reason.
NO_PART = 0.00025
# The months may move a start by this factor at most.
WIDEST_MOVE = 2.0
# Growth that a point shares with its region counts as its own only when this many times as clear.
CAUTION = 2


@dataclass(frozen=True)
class Growth:
    """For each case. Rates are shares of normalised POE50, a year."""

    own_rate: np.ndarray
    own_weight: np.ndarray
    monthly_rate: np.ndarray
    monthly_weight: np.ndarray
    regional_rate: np.ndarray
    regional_weight: np.ndarray
    regional_trust: np.ndarray
    has_history: np.ndarray
    """Whether there are enough years for own growth to have any weight."""
    steps_ignored: np.ndarray
    multipliers: np.ndarray
    """Cases by steps: the forecast over its start."""
    ramp: np.ndarray
    """What a new point gains in its first year ahead, besides growth. It is in the multipliers."""
    start_factor: np.ndarray
    """The start over the last normalised point."""

    @cached_property
    def reasons(self) -> np.ndarray:
        """Each case's trend in words, naming only the rates that have a part in it."""
        return np.array([self._reason(case) for case in range(len(self.own_rate))], object)

    def _reason(self, case: int) -> str:
        is_clear = self.own_weight[case] >= 0.5
        if self.has_history[case]:
            cause = f"its own trend is {'clear' if is_clear else 'unclear'}"
        else:
            cause = "it has too few years for a trend of its own"
        parts = [
            f"{weight:.0%} of {name} ({rate:+z.1%} a year)"
            for name, weight, rate in (
                ("its own trend", self.own_weight[case], self.own_rate[case]),
                ("its months' growth", self.monthly_weight[case], self.monthly_rate[case]),
                ("its region's", self.regional_weight[case], self.regional_rate[case]),
            )
            if weight >= 0.5 or abs(weight * rate) >= NO_PART
        ]
        if self.ramp[case]:
            parts.append(f"{self.ramp[case]:.0%} more at once, as a new point still being loaded")
        if not parts:
            return f"{cause}, and it is held flat"
        first, last = self.multipliers[case, [0, -1]]
        overall = (last / first) ** (1 / (self.multipliers.shape[1] - 1)) - 1
        return (
            f"{cause}, so it takes {' and '.join(parts)}, which over the forecast is {overall:+z.1%} a year"
        )


def calibrated_growth(cases: Cases, is_flat: np.ndarray, settings: TrendSettings) -> Growth:
    """`is_flat` marks cases that do not grow, and so say nothing of their region's growth."""
    # A rate means nothing for a point that exports, or nearly does.
    can_grow = cases.last_levels.min(axis=1) > 0
    window = _without_gaps(cases.poe50)[:, : settings.growth_years + 1]
    levels = window / np.where(can_grow, cases.last_levels[:, POE50], np.nan)[:, None]
    own = own_growth(levels, settings)
    # A decline compounds, so it is a share of the levels that it fell through, not of where it ended.
    mean_level = np.nansum(levels, axis=1) / np.isfinite(levels).sum(axis=1).clip(1)
    own_rate = np.where(own.rate < 0, own.rate / np.maximum(mean_level, 1), own.rate)
    span = np.isfinite(np.diff(levels)).sum(axis=1)
    has_history = cases.is_known[:, : settings.growth_years + 1].sum(axis=1) >= settings.min_own_growth_years
    months = Months.of(cases.table)
    monthly = months.own_growth()
    regional_rate, regional_clarity = _regional_growth(months, levels, is_flat, settings)
    regional_rate, steadiness = regional_rate * can_grow, monthly.steadiness * can_grow

    def summed(damping: float, first_year: int) -> np.ndarray:
        """Cases by steps: the years of growth since the last point, when each is less than the one before."""
        years = cases.years_since_last
        return np.append(0, np.cumsum(damping ** (first_year + np.arange(years.max(initial=0)))))[years]

    def fading(clarity: np.ndarray) -> np.ndarray:
        """Growth fades unless it has been a clear trend."""
        faded = summed(settings.unclear_damping, 0)
        return faded + clarity[:, None] * (cases.years_since_last - faded)

    from_months = (steadiness * monthly.rate)[:, None] * fading(
        has_history * _clarity(monthly.scatters, settings)
    )

    def mixed(expected_rate: np.ndarray, damping: float) -> tuple[np.ndarray, np.ndarray]:
        departure = np.maximum(np.abs(own.rate - expected_rate), np.abs(own.rate) / CAUTION)
        weight = has_history * _clarity(departure * span / own.scatter, settings)
        unclear = from_months + ((1 - steadiness) * expected_rate)[:, None] * fading(regional_clarity)
        growth = (weight * own_rate)[:, None] * summed(damping, 1) + (1 - weight)[:, None] * unclear
        return weight, _multiplier(growth)

    # The sceptical forecast expects the region's growth to stop, and the trusting one expects it to carry on.
    sceptical_weight, sceptical = mixed(0 * own_rate, settings.damping)
    trusting_weight, trusting = mixed(regional_rate, damping=1.0)
    trust = _trust(cases, sceptical, trusting, can_grow & ~is_flat, settings)
    own_weight = sceptical_weight + trust * (trusting_weight - sceptical_weight)
    multipliers = sceptical + trust[:, None] * (trusting - sceptical)
    departure = months.departure(cases, np.log(multipliers[:, 1] / multipliers[:, 0]))
    ramp = months.ramp_to_come()
    return Growth(
        own_rate,
        own_weight,
        monthly.rate,
        (1 - own_weight) * steadiness,
        regional_rate,
        trust * (1 - trusting_weight) * (1 - steadiness),
        trust,
        has_history,
        own.steps,
        multipliers * (1 + ramp[:, None] * (cases.steps > 0)),
        ramp,
        np.exp(settings.recent_weight * departure).clip(1 / WIDEST_MOVE, WIDEST_MOVE),
    )


def _clarity(scatters: np.ndarray, settings: TrendSettings) -> np.ndarray:
    """From 0 to 1, for growth that adds up to this many times its history's scatter."""
    odds = (scatters / settings.clear_growth_ratio) ** SHARPNESS
    return odds / (1 + odds)


def _multiplier(growth: np.ndarray) -> np.ndarray:
    """Growth adds; decline compounds, so that it never reaches zero."""
    return np.where(growth >= 0, 1 + growth, np.exp(np.minimum(growth, 0)))


def _without_gaps(values: np.ndarray) -> np.ndarray:
    """Interpolate the years left out between two known ones."""
    ages, is_known = np.arange(values.shape[1]), np.isfinite(values)
    newer = np.maximum.accumulate(np.where(is_known, ages, 0), axis=1)
    older = np.minimum.accumulate(np.where(is_known, ages, ages[-1])[:, ::-1], axis=1)[:, ::-1]
    at_newer, at_older = (np.take_along_axis(values, side, axis=1) for side in (newer, older))
    return at_newer + (at_older - at_newer) * (ages - newer) / np.maximum(older - newer, 1)


def _regional_growth(
    months: Months, levels: np.ndarray, is_flat: np.ndarray, settings: TrendSettings
) -> tuple[np.ndarray, np.ndarray]:
    """The median point's growth, in which transfers cancel, and how clear a trend it has been."""
    levels = np.where(is_flat[:, None], np.nan, levels)
    yearly = regional_median(months.table, levels[:, :-1] - levels[:, 1:])
    span = np.isfinite(yearly).sum(axis=1)
    seasonal = np.where(span >= MIN_REGIONAL_CHANGES, known_mean(yearly), 0)
    scatter = own_growth(regional_median(months.table, levels), settings).scatter
    monthly = months.regional_growth(is_flat)
    rate, scatters = np.where(
        monthly.years > 0, [monthly.rate, monthly.scatters], [seasonal, seasonal * span / scatter]
    )
    return rate, (span + 1 >= settings.min_own_growth_years) * _clarity(scatters, settings)


def _trust(
    cases: Cases, sceptical: np.ndarray, trusting: np.ndarray, is_scored: np.ndarray, settings: TrendSettings
) -> np.ndarray:
    """The weight of the forecast with regional growth, from both forecasts' errors up to each origin.

    An error counts from the origin at which it became known, and is measured in that origin's own
    history, so that a transfer registered in between is no error. With no evidence the weight is a half.
    """
    if settings.regional_trust is not None:
        return np.full(len(cases.table), settings.regional_trust)
    table, errors = cases.table, np.zeros((len(cases.table), 2))
    keys = pd.MultiIndex.from_frame(table[KEY])
    for ahead in range(1, min(settings.evidence_years + 1, cases.levels.shape[1], len(cases.steps))):
        earlier = keys.get_indexer(
            pd.MultiIndex.from_frame(table[KEY].assign(origin_year=table["origin_year"] - ahead))
        )
        for column, multipliers in enumerate((sceptical, trusting)):
            forecast = cases.poe50[:, ahead] * multipliers[earlier, ahead] / multipliers[earlier, 0]
            errors[:, column] += np.nan_to_num(np.abs(forecast - cases.poe50[:, 0])) * (
                (earlier >= 0) & is_scored
            )
    when = ["region", "ends_on"]
    advantage = pd.Series(errors[:, 0] - errors[:, 1]).groupby([table[name] for name in when]).sum()
    evidence = pd.DataFrame({"total": advantage, "squares": advantage**2, "seasons": advantage != 0})
    known = evidence.astype(float).groupby("region").cumsum().reindex(pd.MultiIndex.from_frame(table[when]))
    total, squares, seasons = known.to_numpy().T
    # Points share a season's surprises, so each season counts once, however many points it has.
    score = total / np.sqrt(np.where(squares > 0, squares, 1))
    return ndtr(DECISIVENESS * score * seasons / (seasons + settings.evidence_seasons))
