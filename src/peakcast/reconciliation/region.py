"""Reconcile one region, scaling only what may be scaled.

Direct customers keep their figures. Load that the system forecast does not hold goes on after scaling,
so that it moves no other point, and the system rises by as much.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from peakcast.reconciliation.scaling import ROUNDING, Level, reconcile_levels

Levels = Mapping[Level, np.ndarray]
MEDIUM_POE50 = ("medium", 50)


@dataclass(frozen=True)
class Region:
    """Arrays have a row a year and a column a point."""

    forecasts: Levels
    added: Levels
    """The part of each forecast that the system's does not hold."""
    growth: Levels
    diversity: np.ndarray
    is_direct: np.ndarray
    """By point."""
    targets: Levels
    """By year, the coincident sum without added load; NaN where there is none."""


@dataclass(frozen=True)
class Reconciled:
    mw: np.ndarray
    is_held: np.ndarray
    is_regrown: np.ndarray
    factor: np.ndarray
    system_added_mw: np.ndarray
    """By year, how far the coincident sum lies beyond its target."""


def reconcile_region(region: Region, min_gap: float) -> dict[Level, Reconciled]:
    """Direct customers are settled first, the other points are scaled to what is left, and load is added."""
    direct, diversity, levels = region.is_direct, region.diversity, list(region.forecasts)
    in_system = {level: region.forecasts[level] - region.added[level] for level in levels}

    no_targets = {level: np.full(len(diversity), np.nan) for level in levels}
    kept, kept_regrown = reconcile_levels(
        _only(region.forecasts, direct), _only(region.growth, direct), diversity, no_targets, min_gap
    )
    direct_mw = {
        level: _coincident(kept[level].mw - region.added[level] * direct, region) for level in levels
    }

    others = _only(in_system, ~direct)
    targets = _left_for_others(region, direct_mw, others, min_gap)
    scaled, regrown = reconcile_levels(others, _only(region.growth, ~direct), diversity, targets, min_gap)
    raised, is_moved = _with_added_load({level: scaled[level].mw for level in levels}, region, min_gap)

    results = {}
    for level in levels:
        others_mw = np.where(np.isnan(targets[level]), _coincident(scaled[level].mw, region), targets[level])
        made_room = np.nan_to_num(others_mw - (region.targets[level] - direct_mw[level]))
        added = np.where(direct, region.added[level], raised[level] - scaled[level].mw)
        results[level] = Reconciled(
            np.where(direct, kept[level].mw, raised[level]),
            np.where(direct, kept[level].is_held, scaled[level].is_held | is_moved[level]),
            np.where(direct, kept_regrown[level], regrown[level]),
            scaled[level].factor,
            made_room + _coincident(added, region),
        )
    return results


def in_order(levels: Levels, min_gap: float) -> dict[Level, np.ndarray]:
    """Move low and high to medium where they cross it, then POE10 and POE90 clear of POE50.

    >>> levels = {("medium", 50): np.array(100.0), ("medium", 10): np.array(100.5)}
    >>> float(in_order(levels, 0.01)["medium", 10].round(6))
    101.0
    """
    bounds = {"low": np.minimum, "medium": np.minimum, "high": np.maximum}
    ordered = {(name, poe): bounds[name](mw, levels["medium", poe]) for (name, poe), mw in levels.items()}
    for scenario, poe in ordered:
        mw, median = ordered[scenario, poe], ordered[scenario, 50]
        least_poe10 = median * (1 + min_gap) * (1 + ROUNDING)
        ordered[scenario, poe] = np.maximum(mw, least_poe10) if poe == 10 else np.minimum(mw, median)
    return ordered


def _left_for_others(
    region: Region, direct_mw: Levels, others: Levels, min_gap: float
) -> dict[Level, np.ndarray]:
    """The targets less direct customers, who may leave them out of order or leave nothing (NaN).

    The system then gives way. One that is itself out of order is left as it is, for the gate to refuse.
    """
    left = {level: region.targets[level] - direct_mw[level] for level in direct_mw}
    may_give_way = np.any([mw > 0 for mw in direct_mw.values()], axis=0)
    for level, mw in in_order(region.targets, min_gap).items():
        may_give_way &= np.isclose(mw, region.targets[level], rtol=1e-9, atol=0)
    is_nothing_left = np.any([mw <= 0 for mw in left.values()], axis=0)
    is_nothing_left |= _coincident(others[MEDIUM_POE50], region) == 0
    return {
        level: np.where(may_give_way, np.where(is_nothing_left, np.nan, mw), left[level])
        for level, mw in in_order(left, min_gap).items()
    }


def _with_added_load(
    scaled: Levels, region: Region, min_gap: float
) -> tuple[dict[Level, np.ndarray], dict[Level, np.ndarray]]:
    """Also returns where the sum had to move to stay in order, as when a flat load dilutes the POE gap."""
    added = _only(region.added, ~region.is_direct)
    is_touched = np.any([mw != 0 for mw in added.values()], axis=0)
    sums = {
        level: np.where((region.forecasts[level] == 0) & (mw < 0), 0, np.maximum(scaled[level] + mw, 0))
        for level, mw in added.items()
    }
    raised = {level: np.where(is_touched, mw, sums[level]) for level, mw in in_order(sums, min_gap).items()}
    return raised, {level: ~np.isclose(mw, sums[level], rtol=1e-9, atol=0) for level, mw in raised.items()}


def _only(levels: Levels, points: np.ndarray) -> dict[Level, np.ndarray]:
    return {level: np.where(points, mw, 0) for level, mw in levels.items()}


def _coincident(mw: np.ndarray, region: Region) -> np.ndarray:
    return (mw * region.diversity).sum(axis=1)
