"""Medians of arrays with gaps."""

import numpy as np
import pandas as pd

# Standard deviations of a normal distribution for each unit of median absolute error.
MEDIAN_TO_SPREAD = 1.4826


def known_median(values: np.ndarray) -> np.ndarray:
    """Of the known values along the second axis; NaN, without a warning, where there are none.

    >>> known_median(np.array([[1.0, np.nan, 4.0], [np.nan] * 3]))
    array([2.5, nan])
    """
    count, ordered = np.isfinite(values).sum(axis=1, keepdims=True), np.sort(values, axis=1)
    middle = np.concatenate([(count - 1) // 2, count // 2], axis=1)
    return np.take_along_axis(ordered, middle, axis=1).mean(axis=1)


def known_mean(values: np.ndarray) -> np.ndarray:
    count = np.isfinite(values).sum(axis=1)
    return np.nansum(values, axis=1) / np.where(count > 0, count, np.nan)


def regional_median(table: pd.DataFrame, values: np.ndarray) -> np.ndarray:
    """For each case and column, the median over the cases of its region, season and origin."""
    groups = [table[name] for name in ("region", "season", "origin_year")]
    return pd.DataFrame(values).groupby(groups).transform("median").to_numpy(float)
