"""The few days of a half-year on which its peak or minimum can fall, whatever is added to it."""

import numpy as np

DARK_PER_MW = 0.02


def peak_days(
    underlying: np.ndarray, pv: np.ndarray, temperatures_c: np.ndarray, in_season: np.ndarray
) -> np.ndarray:
    """The season's highest days, its highest after dark, and its coldest."""
    after_dark = np.where(pv < DARK_PER_MW, underlying, underlying.min()).max(axis=1)
    ranks = ((-underlying.max(axis=1), 15), (-after_dark, 10), (temperatures_c, 5))
    season = np.flatnonzero(in_season)
    return np.concatenate([season[_first(rank[season], count)] for rank, count in ranks]).astype(np.int16)


def low_days(underlying_mw: np.ndarray, pv: np.ndarray, delivered_mw: np.ndarray) -> np.ndarray:
    """The lowest days with no PV, with the PV that there was, and with as much as the peak."""
    sunk = underlying_mw - np.abs(underlying_mw).max() * pv
    lows = (underlying_mw.min(axis=1), np.fmin.reduce(delivered_mw, axis=1), sunk.min(axis=1))
    return np.concatenate([_first(low, 6) for low in lows]).astype(np.int16)


def _first(rank: np.ndarray, count: int) -> np.ndarray:
    return rank.argsort(kind="stable").take(np.arange(count), mode="wrap")
