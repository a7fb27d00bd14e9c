"""Reconcile every region, season and origin by itself, and then each metered parent's children."""

import numpy as np
import pandas as pd
import pyarrow as pa

from peakcast.reconciliation.region import Region, in_order, reconcile_region
from peakcast.tables import typed_table

GROUP = ["region", "supplier", "season", "origin_year"]
CASE = ["season", "origin_year", "year", "scenario", "poe"]
OPTIONAL = {"added_mw": 0, "is_direct_customer": 0, "depth": 0, "supplier": ""}
COLUMNS = {
    "connection_point": "text",
    "region": "text",
    "season": "text",
    "origin_year": "integer",
    "year": "integer",
    "scenario": "text",
    "poe": "integer",
    "non_coincident_mw": "double",
    "scaling_factor": "double",
    "system_added_mw": "double",
    "is_regrown": "boolean",
    "is_held": "boolean",
    "target_mw": "double",
}


def reconcile_points(forecast: pd.DataFrame, min_gap: float) -> pa.Table:
    """`forecast` has a row a point, year and level, with `unreconciled_mw`, `growth_mw`,
    `diversity_factor` and the `target_mw` of its coincident sum (null where there is none).
    It may have `added_mw`, the part that the target does not hold, and `is_direct_customer`.

    A point with a `supplier` has `depth` of them above it. Its target is the supplier's reconciled figure,
    less the supplier's `named_mw` and then its own `supplier_outside_share`.
    """
    forecast = forecast.assign(**{name: blank for name, blank in OPTIONAL.items() if name not in forecast})
    done: list[pd.DataFrame] = []
    for depth, points in forecast.groupby("depth"):
        aimed = (
            points.assign(target_mw=_suppliers_targets(points, pd.concat(done))) if depth and done else points
        )
        done.append(_reconcile_groups(aimed, min_gap))
    return typed_table(pd.concat(done) if done else pd.DataFrame(), COLUMNS)


def _suppliers_targets(points: pd.DataFrame, above: pd.DataFrame) -> np.ndarray:
    """NaN where the supplier has no forecast, or nothing left in some case of that year."""
    left = above[["connection_point", *CASE]].rename(columns={"connection_point": "supplier"})
    left["mw"] = above["non_coincident_mw"] - above["named_mw"]
    rows = points[["supplier", *CASE]].merge(left, how="left")
    is_left = rows.groupby(["supplier", "season", "origin_year", "year"])["mw"].transform("min") > 0
    return rows["mw"].where(is_left).to_numpy() * (
        1 - points["supplier_outside_share"].to_numpy(float, na_value=np.nan)
    )


def _reconcile_groups(forecast: pd.DataFrame, min_gap: float) -> pd.DataFrame:
    ordered = forecast.sort_values([*GROUP, "scenario", "poe", "year", "connection_point"], ignore_index=True)
    results = {
        "non_coincident_mw": np.zeros(len(ordered)),
        "scaling_factor": np.ones(len(ordered)),
        "system_added_mw": np.zeros(len(ordered)),
        "is_regrown": np.zeros(len(ordered), bool),
        "is_held": np.zeros(len(ordered), bool),
    }
    for _, group in ordered.groupby(GROUP, dropna=False):
        year, point = (
            pd.factorize(group["year"], sort=True)[0],
            pd.factorize(group["connection_point"], sort=True)[0],
        )
        levels = group.groupby(["scenario", "poe"]).indices
        grids = {
            column: {
                level: _grid(group[column].to_numpy(float, na_value=np.nan), year, point, rows)
                for level, rows in levels.items()
            }
            for column in ("unreconciled_mw", "added_mw", "growth_mw", "diversity_factor", "target_mw")
        }
        targets = {level: grid.max(axis=1) for level, grid in grids["target_mw"].items()}
        region = Region(
            grids["unreconciled_mw"],
            grids["added_mw"],
            grids["growth_mw"],
            grids["diversity_factor"]["medium", 50],
            np.bincount(point, group["is_direct_customer"].to_numpy(float)) > 0,
            # Taking named loads off a supplier can leave its levels out of order.
            in_order(targets, min_gap) if group["depth"].iloc[0] else targets,
        )
        for level, reconciled in reconcile_region(region, min_gap).items():
            rows = levels[level]
            place, cell = group.index[rows], (year[rows], point[rows])
            results["non_coincident_mw"][place] = reconciled.mw[cell]
            results["scaling_factor"][place] = reconciled.factor[year[rows]]
            results["system_added_mw"][place] = reconciled.system_added_mw[year[rows]]
            results["is_regrown"][place] = reconciled.is_regrown[cell]
            results["is_held"][place] = reconciled.is_held[cell]
    return ordered.assign(**results)


def _grid(values: np.ndarray, year: np.ndarray, point: np.ndarray, rows: np.ndarray) -> np.ndarray:
    grid = np.zeros((year.max() + 1, point.max() + 1))
    grid[year[rows], point[rows]] = values[rows]
    return grid
