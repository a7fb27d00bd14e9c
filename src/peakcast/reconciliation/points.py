"""Reconcile every region, season and origin by itself."""

import numpy as np
import pandas as pd
import pyarrow as pa

from peakcast.reconciliation.region import Region, reconcile_region
from peakcast.tables import typed_table

GROUP = ["region", "season", "origin_year"]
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
}


def reconcile_points(forecast: pd.DataFrame, min_gap: float) -> pa.Table:
    """`forecast` has a row a point, year and level, with `unreconciled_mw`, `growth_mw`,
    `diversity_factor` and the `target_mw` of its coincident sum (null where there is none).
    It may have `added_mw`, the part that the target does not hold, and `is_direct_customer`.
    """
    forecast = forecast.assign(
        **{name: 0 for name in ("added_mw", "is_direct_customer") if name not in forecast}
    )
    ordered = forecast.sort_values([*GROUP, "scenario", "poe", "year", "connection_point"], ignore_index=True)
    results = {
        "non_coincident_mw": np.zeros(len(ordered)),
        "scaling_factor": np.ones(len(ordered)),
        "system_added_mw": np.zeros(len(ordered)),
        "is_regrown": np.zeros(len(ordered), bool),
        "is_held": np.zeros(len(ordered), bool),
    }
    for _, group in ordered.groupby(GROUP):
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
        region = Region(
            grids["unreconciled_mw"],
            grids["added_mw"],
            grids["growth_mw"],
            grids["diversity_factor"]["medium", 50],
            np.bincount(point, group["is_direct_customer"].to_numpy(float)) > 0,
            {level: grid.max(axis=1) for level, grid in grids["target_mw"].items()},
        )
        for level, reconciled in reconcile_region(region, min_gap).items():
            rows = levels[level]
            place, cell = group.index[rows], (year[rows], point[rows])
            results["non_coincident_mw"][place] = reconciled.mw[cell]
            results["scaling_factor"][place] = reconciled.factor[year[rows]]
            results["system_added_mw"][place] = reconciled.system_added_mw[year[rows]]
            results["is_regrown"][place] = reconciled.is_regrown[cell]
            results["is_held"][place] = reconciled.is_held[cell]
    return typed_table(ordered.assign(**results), COLUMNS)


def _grid(values: np.ndarray, year: np.ndarray, point: np.ndarray, rows: np.ndarray) -> np.ndarray:
    grid = np.zeros((year.max() + 1, point.max() + 1))
    grid[year[rows], point[rows]] = values[rows]
    return grid
