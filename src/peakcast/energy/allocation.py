"""Share a region's energy forecast among its areas and points."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from peakcast.settings.system import EnergySettings
from peakcast.system.sensitivity import Line

MIN_TREND_YEARS = 3
ALLOCATION_COLUMNS = {
    "connection_point": "text",
    "region": "text",
    "year": "integer",
    "scenario": "text",
    "by_drivers_gwh": "double",
    "by_trend_gwh": "double",
    "trend_weight": "double",
    "allocated_gwh": "double",
    "method": "text",
}


@dataclass(frozen=True)
class Shares:
    """Arrays of (areas, years), except the weights, which run over years."""

    by_drivers: np.ndarray
    by_trend: np.ndarray
    weights: np.ndarray
    allocated: np.ndarray


def trend_weights(ahead: np.ndarray, rules: EnergySettings) -> np.ndarray:
    """The weight on an area's own trend, by years ahead.

    >>> trend_weights(np.arange(1, 5), EnergySettings()).round(2).tolist()
    [1.0, 0.8, 0.64, 0.51]
    """
    if rules.trend_weighting == "fixed":
        return np.full(len(ahead), rules.trend_fixed_weight)
    if rules.trend_weighting == "linear":
        return np.maximum(1 - (ahead - 1) / rules.trend_linear_years, 0)
    return rules.trend_fade ** (ahead - 1.0)


def share_out(
    base_gwh: np.ndarray,
    residential_gwh: np.ndarray,
    other_gwh: np.ndarray,
    population_growth: np.ndarray,
    gdp_growth: np.ndarray,
    trend_growth: np.ndarray,
    weights: np.ndarray,
) -> Shares:
    """Grow each area by its drivers, blend with its own trend, and rescale to the total.

    Growth is a ratio to the base year, shaped (areas, years); a trend of NaN means that there is none.
    """
    base = base_gwh[:, None]
    by_drivers = _scaled(base * population_growth, residential_gwh) + _scaled(base * gdp_growth, other_gwh)
    by_trend = base * np.maximum(trend_growth, 0)
    blend = np.where(np.isnan(by_trend), by_drivers, weights * by_trend + (1 - weights) * by_drivers)
    return Shares(by_drivers, by_trend, weights, _scaled(blend, residential_gwh + other_gwh))


def allocate_energy(
    points: pd.DataFrame,
    totals: pd.DataFrame,
    history: pd.DataFrame,
    growth: pd.DataFrame,
    rules: EnergySettings,
) -> pd.DataFrame:
    """Each point's part of `totals`, the energy that its region's points are to sum to.

    `points` gives each point's `base_gwh` and its `group_id`: its area, or itself where it has none.
    `history` has each series' complete years. `growth` has each group's `population` and `gdp`, and each
    point's `peak`, as ratios to the base year.
    """
    slopes = _slopes(history, rules.trend_years)
    frames = []
    for (region, scenario), total in totals.sort_values("year").groupby(["region", "scenario"]):
        members = points[points["region"] == region].sort_values("connection_point")
        ratios = growth[(growth["region"] == region) & (growth["scenario"] == scenario)]
        is_child = (
            members["top_supplier"].notna() if "top_supplier" in members else np.zeros(len(members), bool)
        )
        parts = list(_allocate_region(members[~is_child], total, slopes, ratios, rules))
        if is_child.any() and parts:
            parts.append(_follow_suppliers(members[is_child], members, pd.concat(parts), ratios))
        frames += [part.assign(region=region, scenario=scenario) for part in parts]
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=list(ALLOCATION_COLUMNS))


def _allocate_region(
    points: pd.DataFrame, total: pd.DataFrame, slopes: pd.Series, growth: pd.DataFrame, rules: EnergySettings
) -> Iterator[pd.DataFrame]:
    years, ahead = total["year"].to_numpy(), total["years_ahead"].to_numpy()
    # Heavy industry follows its own plans, and a net exporter has no share of consumption to grow.
    grows = points["base_gwh"] > 0
    if (grows & ~points["is_large_load"]).any():
        grows &= ~points["is_large_load"]
    flat, points = points[~grows], points[grows]
    if len(flat):
        yield _rows(flat, years, "held_flat", allocated_gwh=flat[["base_gwh"]].to_numpy())
    if points.empty:
        return
    target = np.maximum(total["points_gwh"].to_numpy() - flat["base_gwh"].sum(), 0)
    if not total["is_by_sector"].iloc[0] and (growth["driver"] == "peak").any():
        grown = points[["base_gwh"]].to_numpy() * _growth(growth, "peak", points["series_id"], years)
        yield _rows(points, years, "peak_growth", allocated_gwh=_scaled(grown, target))
        return
    groups = points.groupby("group_id")["base_gwh"].sum()
    flat_slopes = slopes.reindex(flat["series_id"]).groupby(flat["group_id"].to_numpy()).sum()
    own_slopes = slopes.reindex(groups.index) - flat_slopes.reindex(groups.index, fill_value=0)
    residential = np.clip((total["points_gwh"] * total["residential_share"]).to_numpy(), 0, target)
    shares = share_out(
        groups.to_numpy(),
        residential,
        target - residential,
        _growth(growth, "population", groups.index, years),
        _growth(growth, "gdp", groups.index, years),
        1 + np.outer(own_slopes / groups, ahead),
        trend_weights(ahead, rules),
    )
    own = groups.index.get_indexer(points["group_id"])
    grown = points[["base_gwh"]].to_numpy() * np.maximum(
        _growth(growth, "peak", points["series_id"], years), 1e-9
    )
    part = grown / pd.DataFrame(grown).groupby(own).transform("sum").to_numpy()
    yield _rows(
        points,
        years,
        "drivers_and_trend",
        by_drivers_gwh=shares.by_drivers[own] * part,
        by_trend_gwh=shares.by_trend[own] * part,
        trend_weight=np.where(np.isnan(shares.by_trend[own]), 0, shares.weights),
        allocated_gwh=shares.allocated[own] * part,
    )


def _follow_suppliers(
    children: pd.DataFrame, points: pd.DataFrame, allocated: pd.DataFrame, growth: pd.DataFrame
) -> pd.DataFrame:
    """A child grows as the highest meter above it does, and apart from it as their peaks do."""
    paths = allocated.pivot(index="connection_point", columns="year", values="allocated_gwh")
    years, tops = (
        paths.columns.to_numpy(),
        points.set_index("connection_point").reindex(children["top_supplier"]),
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = paths.reindex(tops.index).to_numpy() / tops[["base_gwh"]].to_numpy()
        ratio *= _growth(growth, "peak", children["series_id"], years) / _growth(
            growth, "peak", tops["series_id"], years
        )
    grows = ((children["base_gwh"] > 0) & ~children["is_large_load"]).to_numpy()[:, None] & np.isfinite(ratio)
    gwh = children[["base_gwh"]].to_numpy() * np.where(grows, ratio, 1)
    return _rows(children, years, "parent_growth", allocated_gwh=gwh)


def _growth(growth: pd.DataFrame, driver: str, owners: pd.Index | pd.Series, years: np.ndarray) -> np.ndarray:
    """An owner with no figure of its own takes the system's."""
    rows = growth[growth["driver"] == driver]
    table = rows.pivot(index="series_id", columns="year", values="ratio").reindex(columns=years)
    table = table.astype(float).ffill(axis=1)
    system = table[table.index.isin(rows.loc[rows["is_system"], "series_id"])].mean().fillna(1)
    own = table.reindex(owners).to_numpy()
    return np.where(np.isnan(own), system.to_numpy(), own).clip(min=0)


def _slopes(history: pd.DataFrame, trend_years: int) -> pd.Series:
    """Each series' straight-line change in GWh a year."""
    slopes = {}
    for series_id, rows in history.sort_values("year").groupby("series_id"):
        years, gwh = rows["year"].to_numpy(float), rows["gwh"].to_numpy(float)
        recent = years > years[-1] - trend_years
        if recent.sum() >= MIN_TREND_YEARS:
            slopes[series_id] = Line.through(years[recent], gwh[recent]).slope
    return pd.Series(slopes, dtype=float)


def _scaled(parts: np.ndarray, total: np.ndarray) -> np.ndarray:
    sums = parts.sum(axis=0)
    return np.divide(parts, sums, out=np.full(parts.shape, 1 / len(parts)), where=sums > 0) * total


def _rows(points: pd.DataFrame, years: np.ndarray, method: str, **columns: np.ndarray) -> pd.DataFrame:
    shape = (len(points), len(years))
    frame = pd.DataFrame(
        {
            "connection_point": np.repeat(points["connection_point"].to_numpy(), len(years)),
            "year": np.tile(years, len(points)),
            "method": method,
            **{name: np.broadcast_to(values, shape).ravel() for name, values in columns.items()},
        }
    )
    return frame.reindex(columns=list(ALLOCATION_COLUMNS))
