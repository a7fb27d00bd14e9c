"""An interval for the actual peak: the weather's band, widened by the growth errors seen so far."""

import numpy as np
import pandas as pd

from peakcast.settings.method import BacktestSettings

ALLOWANCE_COLUMNS = {
    "region": "text",
    "season": "text",
    "origin_year": "integer",
    "growth_allowance": "double",
    "errors_known": "integer",
    "fallback_weight": "double",
}
# An error at twice or half the years ahead counts for an eighth.
NEARNESS_POWER = 3


def growth_allowances(
    origins: pd.DataFrame, errors: pd.DataFrame, settings: BacktestSettings
) -> pd.DataFrame:
    """For each region and origin, the allowance that would have covered the stated share of known peaks.

    `origins` has region, season, origin_year and ends_on. `errors` has region, known_on and
    allowance_needed: the least allowance with which that forecast's range holds its actual peak.
    An origin uses only errors known by its end, so every range is scored on peaks it has not seen.
    Where both have a horizon, errors count by how near theirs is.
    """
    ordered = errors.sort_values(list(errors.filter(["allowance_needed", "horizon"])))
    by_region = dict(list(ordered.groupby("region")))
    rows = []
    for (region, ends_on), wanted in origins.groupby(["region", "ends_on"]):
        own = by_region.get(region, errors[:0])
        known = own[own["known_on"] <= ends_on]
        # Errors of one season share its weather and economy, so the margin for a small sample counts seasons.
        share = settings.range_coverage + (1 - settings.range_coverage) / (known["known_on"].nunique() + 1)
        weight = settings.fallback_errors / (settings.fallback_errors + len(known))
        for origin in wanted.to_dict("records"):
            measured = _quantile(known, origin.get("horizon"), share) if len(known) else 0.0
            allowance = weight * settings.fallback_allowance + (1 - weight) * measured
            rows.append(
                {
                    **origin,
                    "growth_allowance": allowance,
                    "errors_known": len(known),
                    "fallback_weight": weight,
                }
            )
    return pd.DataFrame(rows)


def _quantile(ordered: pd.DataFrame, horizon: int | None, share: float) -> float:
    weights = np.ones(len(ordered))
    if horizon:
        ratio = ordered["horizon"].to_numpy() / horizon
        weights = np.minimum(ratio, 1 / ratio) ** NEARNESS_POWER
    reached = weights.cumsum()
    return float(ordered["allowance_needed"].iloc[np.searchsorted(reached, share * reached[-1])])
