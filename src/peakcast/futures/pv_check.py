"""How much of a point's stated PV its meter shows."""

import numpy as np

from peakcast.futures.columns import Columns

MIDDAY, SMALL_HOURS, EVENING = slice(20, 28), slice(2, 10), slice(42, 46)
FEWEST_DAYS = 150
# A week's days share their weather and their switching, so they are worth about two independent ones.
DAYS_PER_INDEPENDENT_DAY = 3.5


def share_of_pv_seen(days: Columns, years: int) -> tuple[float, float]:
    """The fall in midday load for each MW of stated output, and its standard error; NaN if it cannot be told.

    Days are compared within their month and day of the week, allowing for that night's and evening's load, so
    the evidence is cloud and growth in capacity.
    """
    if "pv_per_mw" not in days:
        return np.nan, np.nan
    latest = days["date"] > days["date"][-1] - 365 * years
    delivered, dates = days["delivered_mw"][latest], days["date"][latest]
    output = days["pv_per_mw"][latest, MIDDAY].mean(axis=1) * days["pv_capacity_mw"][latest]
    columns = np.column_stack(
        [output, *(delivered[:, hours].mean(axis=1) for hours in (SMALL_HOURS, EVENING, MIDDAY))]
    )
    is_known = np.isfinite(columns).all(axis=1)
    if is_known.sum() < FEWEST_DAYS:
        return np.nan, np.nan
    groups = (dates.astype("datetime64[M]").astype(int) % 12 * 7 + dates.astype(int) % 7)[is_known]
    columns, sizes = columns[is_known], np.bincount(groups)
    centred = np.column_stack(
        [each - np.bincount(groups, each)[groups] / sizes[groups] for each in columns.T]
    )
    controls, pair = centred[:, 1:3], centred[:, [0, 3]]
    output, midday = (pair - controls @ np.linalg.lstsq(controls, pair, rcond=None)[0]).T
    if output @ output <= 1e-6 * columns[:, 0] @ columns[:, 0]:
        return np.nan, np.nan
    slope = output @ midday / (output @ output)
    variance = ((midday - slope * output) ** 2).sum() / (len(groups) - np.count_nonzero(sizes) - 3)
    return -slope, np.sqrt(DAYS_PER_INDEPENDENT_DAY * variance / (output @ output))
