"""The calibrated trend: a point's own growth where it is clear, or else as much of its region's as paid."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import ndtr

from peakcast.settings.method import TrendSettings
from peakcast.trend.cases import KEY, POE50, Cases
from peakcast.trend.own_growth import own_growth

MIN_REGIONAL_CHANGES = 2
# How sharply a point's weight on its own growth turns from 0 to 1 around `clear_growth_ratio`.
SHARPNESS = 4
# With a long record, a lead of one standard error all but settles which forecast to trust.
DECISIVENESS = 3
# A rate that adds less than this a year is left out of a reason.
NO_PART = 0.00025


@dataclass(frozen=True)
class Growth:
    """For each case. Rates are shares of normalised POE50, a year."""

    own_rate: np.ndarray
    own_weight: np.ndarray
    regional_rate: np.ndarray
    regional_weight: np.ndarray
    regional_trust: np.ndarray
    has_history: np.ndarray
    """Whether there are enough years for own growth to have any weight."""
    steps_ignored: np.ndarray
    multipliers: np.ndarray
    """Cases by steps: the forecast over the last normalised point."""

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
            f"{weight:.0%} of {name} ({rate:+.1%} a year)"
            for name, weight, rate in (
                ("its own trend", self.own_weight[case], self.own_rate[case]),
                ("its region's", self.regional_weight[case], self.regional_rate[case]),
            )
            if weight >= 0.5 or abs(weight * rate) >= NO_PART
        ]
        if not parts:
            return f"{cause}, and it is held flat"
        first, last = self.multipliers[case, [0, -1]]
        overall = (last / first) ** (1 / (self.multipliers.shape[1] - 1)) - 1
        return f"{cause}, so it takes {' and '.join(parts)}, which over the forecast is {overall:+.1%} a year"


def calibrated_growth(cases: Cases, is_flat: np.ndarray, settings: TrendSettings) -> Growth:
    """`is_flat` marks cases that do not grow, and so say nothing of their region's growth."""
    # A rate means nothing for a point that exports, or nearly does.
    can_grow = cases.last_levels.min(axis=1) > 0
    window = _without_gaps(cases.poe50)[:, : settings.growth_years + 1]
    levels = window / np.where(can_grow, cases.last_levels[:, POE50], np.nan)[:, None]
    changes = levels[:, :-1] - levels[:, 1:]
    own = own_growth(levels, settings)
    # A decline compounds, so it is a share of the levels that it fell through, not of where it ended.
    mean_level = np.nansum(levels, axis=1) / np.isfinite(levels).sum(axis=1).clip(1)
    own_rate = np.where(own.rate < 0, own.rate / np.maximum(mean_level, 1), own.rate)
    regional_rate = _regional_growth(cases.table, np.where(is_flat[:, None], np.nan, changes)) * can_grow
    span = np.isfinite(changes).sum(axis=1)
    has_history = cases.is_known[:, : settings.growth_years + 1].sum(axis=1) >= settings.min_own_growth_years

    def mixed(expected_rate: np.ndarray, damping: float) -> tuple[np.ndarray, np.ndarray]:
        clarity = (
            np.abs(own.rate - expected_rate) * span / own.scatter / settings.clear_growth_ratio
        ) ** SHARPNESS
        weight = has_history * clarity / (1 + clarity)
        years = cases.years_since_last
        faded = np.append(0, np.cumsum(damping ** np.arange(1, years.max(initial=0) + 1)))[years]
        growth = (weight * own_rate)[:, None] * faded + ((1 - weight) * expected_rate)[:, None] * years
        return weight, _multiplier(growth)

    # The sceptical forecast expects growth to stop, and the trusting one expects it to carry on.
    sceptical_weight, sceptical = mixed(0 * own_rate, settings.damping)
    trusting_weight, trusting = mixed(regional_rate, damping=1.0)
    trust = _trust(cases, sceptical, trusting, can_grow & ~is_flat, settings)
    return Growth(
        own_rate,
        sceptical_weight + trust * (trusting_weight - sceptical_weight),
        regional_rate,
        trust * (1 - trusting_weight),
        trust,
        has_history,
        own.steps,
        sceptical + trust[:, None] * (trusting - sceptical),
    )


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


def _regional_growth(table: pd.DataFrame, changes: np.ndarray) -> np.ndarray:
    """The mean, over the years, of the median point's change. Transfers between points cancel in it."""
    groups = [table[name] for name in ("region", "season", "origin_year")]
    yearly = pd.DataFrame(changes).groupby(groups).transform("median")
    return yearly.mean(axis=1).where(yearly.count(axis=1) >= MIN_REGIONAL_CHANGES, 0).to_numpy(float)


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
