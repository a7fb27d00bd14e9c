"""Bring half hours to a peak, a minimum and a mean, keeping their order."""

from dataclasses import dataclass

import numpy as np

from peakcast.futures.shapes import ratio

# One bend leaves at least this share of the gaps between the mean and the extremes.
GAP_KEPT = 0.25
MOST_BENDS = 8


@dataclass(frozen=True)
class Levels:
    """By case."""

    peak_mw: np.ndarray
    minimum_mw: np.ndarray
    mean_mw: np.ndarray


def brought_to(mw: np.ndarray, season: slice, levels: Levels) -> np.ndarray:
    """`mw` is (weather years, cases, half hours). Only the `season` sets the peak: a higher half hour outside
    it stays as far above.

    >>> day = np.array([[[2.0, 4, 6, 10]]])
    >>> brought_to(day, slice(0, 4), Levels(*np.array([[12.0], [1], [6]]))).round(1).tolist()
    [[[1.0, 4.0, 7.0, 12.0]]]
    """
    lowest, highest = mw.min(axis=2, keepdims=True), mw[..., season].max(axis=2, keepdims=True)
    span = highest - lowest
    minimum, wanted_span = (
        each.astype(np.float32)[:, None] for each in (levels.minimum_mw, levels.peak_mw - levels.minimum_mw)
    )
    beyond = np.maximum(mw[..., : season.start] - highest, 0)
    shares = mw - lowest
    shares *= ratio(1, span)
    np.minimum(shares, 1, out=shares)
    wanted_mean = levels.mean_mw[:, None] - minimum - beyond.sum(axis=2, keepdims=True) / mw.shape[2]
    wanted_share = ratio(wanted_mean, wanted_span).astype(np.float32)
    for _ in range(MOST_BENDS):
        if _bend(shares, wanted_share):
            break
    shares *= wanted_span
    shares += np.where(span > 0, minimum, minimum + wanted_span)
    shares[..., : season.start] += beyond
    return shares


def _bend(shares: np.ndarray, wanted_mean: np.ndarray) -> bool:
    """Move the mean's own level up or down, with straight lines to 0 and 1. True if that was enough."""
    mean = shares.mean(axis=2, keepdims=True)
    knot = np.clip(mean, 1e-4, 1 - 1e-4)
    tent = shares * (1 / knot)
    np.minimum(tent, (1 - shares) * (1 / (1 - knot)), out=tent)
    weight = tent.mean(axis=2, keepdims=True)
    lift = ratio(wanted_mean - mean, weight)
    allowed = np.clip(lift, (GAP_KEPT - 1) * knot, (1 - GAP_KEPT) * (1 - knot))
    tent *= allowed
    shares += tent
    return bool((allowed == lift).all())
