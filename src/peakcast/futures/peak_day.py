"""The reports' peak day: a high percentile of each half hour, with the generation of the highest days."""

import numpy as np

from peakcast.futures.columns import SLOTS, Columns
from peakcast.settings.demand import PvSettings


def peak_day_profile(days: Columns, rules: PvSettings) -> np.ndarray:
    """From a season's days: underlying demand, PV output per MW and embedded generation, end to end."""
    underlying = days["underlying_mw"]
    highest = np.argsort(-np.nan_to_num(np.fmax.reduce(underlying, axis=1), nan=-np.inf), kind="stable")[
        : rules.shape_days
    ]
    generation = [
        np.median(np.nan_to_num(days[name][highest]), axis=0) if name in days else np.zeros(SLOTS)
        for name in ("pv_per_mw", "embedded_mw")
    ]
    return np.concatenate([_percentiles(underlying, rules.profile_percentile), *generation])


def _percentiles(grid: np.ndarray, share: float) -> np.ndarray:
    """As `np.nanquantile` by column, which is a hundred times slower. An empty column takes the lowest."""
    ordered, slots = np.sort(grid, axis=0), np.arange(SLOTS)
    rank = share * np.maximum(np.isfinite(grid).sum(axis=0) - 1, 0)
    below, above = ordered[np.floor(rank).astype(int), slots], ordered[np.ceil(rank).astype(int), slots]
    levels = below + rank % 1 * (above - below)
    return np.nan_to_num(levels, nan=np.nanmin(levels))
