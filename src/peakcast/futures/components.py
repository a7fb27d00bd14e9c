"""A future as weights on shapes: underlying demand stretched to its forecast, and each component's size.

A case is one year, scenario and POE of a series, with the columns of `int_future_cases`.
"""

import numpy as np

from peakcast.futures.columns import Columns
from peakcast.futures.shapes import Shapes, Weights

# The share of each gap between levels that stretching must leave, so that half hours keep their order.
GAP_KEPT = 0.2
# How far mild days may be scaled apart from the peak, to even out a hot or a mild year.
MOST_EVENING_OUT = 1.5
POE_PLACES = np.array([10, 50, 90])
FOLLOWERS = ("block_loads_mw", "transfers_mw", "efficiency_mw", "other_mw", "customer_forecast_mw")
"""Stated in MW at the peak, and taken to have the shape of the load that they join."""
TECHNOLOGIES = ("pv_mw", "vehicles_mw", "heat_pumps_mw", "batteries_mw", "embedded_generation_mw")
COLUMNS = (
    "delivered_mw",
    "underlying_mw",
    *FOLLOWERS,
    "demand_management_mw",
    *TECHNOLOGIES,
    "reconciliation_mw",
)
"""Delivered demand, and the signed parts that add up to it."""


def stretch(
    shapes: Shapes, peak_mw: np.ndarray, poe50_mw: np.ndarray, low_mw: np.ndarray
) -> dict[str, np.ndarray]:
    """Bring each weather year's load to a peak and a low level. Mild days follow POE50 alone."""
    peak, knee, low = (np.maximum(shapes.level(name), 0) for name in ("peak_mw", "knee_mw", "low_mw"))
    has_load = peak > 0
    peak = np.where(has_load, peak, 1)
    own_share = np.maximum(knee / peak, 1e-9)
    evening_out = np.clip(own_share.mean() / own_share, 1 / MOST_EVENING_OUT, MOST_EVENING_OUT)
    scale = np.minimum(poe50_mw / peak * evening_out, peak_mw / (knee + GAP_KEPT * (peak - knee) + ~has_load))
    scale = np.where(peak > knee, scale, peak_mw / peak) * has_load
    wanted_low = np.where(np.isnan(low_mw), poe50_mw * (low / peak).mean(), low_mw)
    lift = np.clip(
        wanted_low - scale * low, (GAP_KEPT - 1) * scale * low, (1 - GAP_KEPT) * scale * (knee - low)
    )
    return {
        "load": scale,
        "high_days": (peak_mw - scale * peak) * has_load,
        "low_hours": lift,
        "flat": peak_mw * ~has_load,
    }


def underlying(shapes: Shapes, cases: Columns) -> Weights:
    stretched = stretch(shapes, cases["underlying_mw"], cases["poe50_mw"], cases["low_mw"])
    return stretched | {"exports": np.full(len(cases["poe"]), float(not shapes.is_borrowed))}


def technologies(shapes: Shapes, cases: Columns) -> dict[str, Weights]:
    """In the order in which their effects on the peak are measured."""
    cold_snap = np.zeros(len(cases["poe"]))
    if cases["heat_pumps_mw"].any():
        heating = shapes.technologies.heating
        coldest_c = shapes.weather[0].poe_coldest_c[np.searchsorted(POE_PLACES, cases["poe"])]
        wanted = np.maximum(heating(coldest_c), heating(shapes.level("usual_c")))
        cold_snap = cases["heat_pumps_mw"] * np.nan_to_num(wanted - heating(shapes.level("coldest_c")))
    has_generator = not shapes.is_borrowed and len(shapes.weather[0].embedded) > 0
    return {
        "pv_mw": {"pv": -cases["pv_capacity_mw"]},
        "vehicles_mw": {"vehicles": cases["vehicles_mw"], "managed_vehicles": cases["managed_vehicles_mw"]},
        "heat_pumps_mw": {"heat_pumps": cases["heat_pumps_mw"], "cold_snap": cold_snap},
        "batteries_mw": {"batteries": cases["batteries_mw"]},
        "embedded_generation_mw": {
            "generator": np.full(len(cases["poe"]), -float(has_generator)),
            "new_generator": -cases["new_generation_mw"],
        },
    }


def planned_loads(shapes: Shapes, cases: Columns) -> dict[str, Weights]:
    """They cannot take away more load than there is. A block load with a stated energy is partly flat."""
    one, poe50_mw = np.ones(len(cases["poe"])), cases["poe50_mw"]
    unit = stretch(shapes, one, one, cases["low_mw"] / np.where(poe50_mw > 0, poe50_mw, np.nan))
    sizes = np.array([cases[name] for name in FOLLOWERS])
    there = np.minimum(poe50_mw, cases["underlying_mw"]) + np.maximum(sizes, 0).sum(axis=0)
    leaving = np.maximum(-sizes, 0).sum(axis=0)
    share = np.divide(there, leaving, out=one.copy(), where=leaving > there)
    loads = {}
    for name, mw in zip(FOLLOWERS, np.where(sizes < 0, sizes * share, sizes), strict=True):
        flat_mw = cases["flat_block_loads_mw"] * share * (name == "block_loads_mw")
        loads[name] = {shape: weights * (mw - flat_mw) for shape, weights in unit.items()}
        loads[name]["flat"] += flat_mw
    # Demand management can only flatten the high days.
    room = (1 - GAP_KEPT) * np.maximum(
        cases["underlying_mw"] * (1 - (shapes.level("knee_mw") * unit["load"])), 0
    )
    return {
        **loads,
        "demand_management_mw": {"high_days": np.maximum(cases["demand_management_mw"], -room * share)},
    }


def components(shapes: Shapes, cases: Columns) -> dict[str, Weights]:
    """All the parts of delivered demand, before it is brought to the published figures."""
    return {
        "underlying_mw": underlying(shapes, cases),
        **planned_loads(shapes, cases),
        **technologies(shapes, cases),
    }


def likely_minimum_mw(delivered_mw: np.ndarray) -> np.ndarray:
    """The mean of the weather years', without the lowest of three or more, which is often switching."""
    lowest_first = np.sort(delivered_mw.min(axis=2), axis=0)
    return lowest_first[int(len(lowest_first) > 2) :].mean(axis=0, dtype=float)
