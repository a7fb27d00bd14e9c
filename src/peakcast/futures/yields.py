"""What one MW of each component does to a series' energy, and to its underlying peak."""

import numpy as np
import pyarrow as pa

from peakcast.futures import components
from peakcast.futures.columns import Columns, stacked
from peakcast.futures.shapes import Shapes
from peakcast.futures.technologies import Technologies
from peakcast.futures.weather import Weather

SIZES = (
    "pv_capacity_mw",
    "vehicles_mw",
    "managed_vehicles_mw",
    "heat_pumps_mw",
    "batteries_mw",
    "new_generation_mw",
    "efficiency_mw",
    "other_mw",
    "demand_management_mw",
)
SCHEMA = pa.schema(
    dict.fromkeys(["series_id", "season", "size"], pa.string())
    | dict.fromkeys(["gwh_per_mw", "peak_per_mw"], pa.float64())
)
# The effect on past peaks is read at the peaks of this many of the highest days.
HIGHEST_DAYS = 5


def component_yields(
    series: pa.Table, adjusted: list[str], weather: Weather, technologies: Technologies
) -> pa.Table:
    """For PV where a series has it, and for each of the `adjusted` sizes."""
    found = []
    for one in series.to_pylist():
        sizes = ["pv_capacity_mw"] * one["has_pv"] + adjusted
        for season in ("summer", "winter") if sizes else ():
            if years := list(weather.published(one["series_id"], one["region"], season).values()):
                shapes = Shapes(
                    one["series_id"], years, lambda each: np.arange(len(each.months)), technologies
                )
                key = {
                    "series_id": [one["series_id"]] * len(sizes),
                    "season": [season] * len(sizes),
                    "size": sizes,
                }
                found.append(key | _yields(shapes, sizes))
    return stacked(found, SCHEMA)


def _yields(shapes: Shapes, sizes: list[str]) -> Columns:
    """One case for each size, with 1 MW of it alone."""
    cases = {name: np.array([float(name == size) for size in sizes]) for name in SIZES}
    one = np.ones(len(sizes))
    parts = components.technologies(shapes, cases | {"poe": 50 * one})
    parts["embedded_generation_mw"] = {"new_generator": -cases["new_generation_mw"]}
    unit = components.stretch(shapes, one, one, one * np.nan)
    follows_load = cases["efficiency_mw"] + cases["other_mw"]
    parts["other_mw"] = {shape: weights * follows_load for shape, weights in unit.items()}
    parts["demand_management_mw"] = {"high_days": cases["demand_management_mw"]}
    hours = 24 * len(shapes.weather[0].months)

    highest = Shapes(
        shapes.series_id, shapes.weather, lambda each: each.peak_days[:HIGHEST_DAYS], shapes.technologies
    )
    by_day = highest.mw(*parts.values()).reshape(len(shapes.weather), len(sizes), HIGHEST_DAYS, -1)
    at_peaks = np.take_along_axis(by_day, highest.underlying.argmax(axis=2)[:, None, :, None], axis=3)
    is_stated_at_peak = follows_load + cases["demand_management_mw"] > 0
    return {
        "gwh_per_mw": shapes.mean_mw(*parts.values()) * hours / 1000,
        "peak_per_mw": np.where(is_stated_at_peak, 1, at_peaks.mean(axis=(0, 2, 3), dtype=float)),
    }
