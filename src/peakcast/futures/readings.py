"""Read a future's peak, minimum, energy, duration curve and extreme days from its half hours."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa

from peakcast.futures import components
from peakcast.futures.columns import SLOTS, Columns, runs, stacked, to_columns
from peakcast.futures.traces import Period, Trace, Tracer

NEAR_PEAK = 0.95
AIMS = ("aimed_minimum_mw", "aimed_mean_mw")
LIMIT_SIGNS = {"normal": 1, "firm": 1, "reverse": -1}
OVER = ("hours_over", "energy_over_mwh", "shoulder_hours_over", "shoulder_energy_over_mwh")
DURATION_SHARES = np.array([0, 0.001, 0.003, 0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 1])
SCHEMA = pa.schema(
    {
        "series_id": pa.string(),
        "season": pa.string(),
        "year": pa.int32(),
        "scenario": pa.string(),
        "poe": pa.int32(),
        **dict.fromkeys(
            ["peak_mw", "minimum_mw", "mean_mw", "season_mean_mw", "hours_near_peak"], pa.float64()
        ),
        **dict.fromkeys(
            ["hours", "peak_half_hour", "peak_month", "minimum_half_hour", "minimum_month"], pa.int32()
        ),
        **dict.fromkeys(AIMS, pa.float64()),
        **{f"{kind}_{name}": pa.float64() for kind in LIMIT_SIGNS for name in OVER},
        "duration_shares": pa.list_(pa.float64()),
        "duration_mw": pa.list_(pa.float64()),
        "days": pa.list_(
            pa.struct({"day": pa.string(), **dict.fromkeys(components.COLUMNS, pa.list_(pa.float32()))})
        ),
    }
)


@dataclass(frozen=True)
class Future:
    """A half-year of delivered demand, as (weather years, cases, half hours)."""

    cases: Columns
    delivered_mw: np.ndarray
    period: Period
    weather_years: list[int]
    months: np.ndarray
    clock_shifts: np.ndarray
    parts: dict[int, dict[str, np.ndarray]]
    """The components of those cases whose extreme days are published."""

    @classmethod
    def of(cls, trace: Trace) -> Self:
        parts = {case: trace.components(case) for case in np.flatnonzero(trace.cases["has_days"]).tolist()}
        months, clock_shifts = trace.shapes.months, trace.shapes.clock_shifts
        return cls(
            trace.cases, trace.delivered_mw, trace.period, trace.weather_years, months, clock_shifts, parts
        )


def read_futures(cases: pa.Table, tracer: Tracer) -> pa.Table:
    """`cases` are in order of series, season, year, scenario and POE."""

    def each_half_year() -> Iterator[Columns]:
        for own in runs(to_columns(cases), "series_id"):
            for trace in tracer.traces(own):
                aims = {"aimed_minimum_mw": trace.levels.minimum_mw, "aimed_mean_mw": trace.levels.mean_mw}
                yield read(Future.of(trace)) | aims

    return stacked(each_half_year(), SCHEMA)


def read(future: Future) -> Columns:
    """Amounts are means over the weather years, and times are the middle one's."""
    mw, cases = future.delivered_mw, future.cases
    season = mw[..., future.period.season]
    places = {"peak": season.argmax(axis=2) + future.period.season.start, "minimum": mw.argmin(axis=2)}
    extremes = {name: np.take_along_axis(mw, at[..., None], axis=2) for name, at in places.items()}
    found = {name: cases[name] for name in ("series_id", "season", "year", "scenario", "poe")}
    found["days"] = np.full(len(cases["poe"]), None)
    for name, at in places.items():
        times = (at + np.take_along_axis(future.clock_shifts, at // SLOTS, axis=1)) % SLOTS
        middle = times.argsort(axis=0, kind="stable")[len(times) // 2]
        each_case = np.arange(len(middle))
        days = at[middle, each_case] // SLOTS
        found[f"{name}_mw"] = extremes[name][..., 0].mean(axis=0, dtype=float)
        found[f"{name}_half_hour"], found[f"{name}_month"] = (
            times[middle, each_case],
            future.months[middle, days],
        )
        for case, parts in future.parts.items():
            day = _local_day(parts, middle[case], days[case], future.clock_shifts)
            found["days"][case] = [*(found["days"][case] or ()), {"day": name, **day}]
    is_near_peak = (season > NEAR_PEAK * extremes["peak"]).reshape(-1, season.shape[2])
    near_peak = np.array([np.count_nonzero(row) for row in is_near_peak]).reshape(mw.shape[:2])
    season_sum, shoulder_sum = season.sum(axis=2), mw[..., : future.period.season.start].sum(axis=2)
    highest = np.maximum(extremes["peak"], _shoulder_peak(future))
    for kind, sign in LIMIT_SIGNS.items():
        furthest = highest if sign > 0 else -extremes["minimum"]
        found |= _over_limit(future, kind, sign, furthest.max(axis=(0, 2)) > cases[f"{kind}_mw"])
    return found | {
        "hours": np.full(len(cases["poe"]), mw.shape[2] // 2),
        "mean_mw": (season_sum + shoulder_sum).mean(axis=0, dtype=float) / mw.shape[2],
        "season_mean_mw": season_sum.mean(axis=0, dtype=float) / season.shape[2],
        "hours_near_peak": near_peak.mean(axis=0) / 2,
        **_duration_curves(season, cases["scenario"] == "medium"),
    }


def _shoulder_peak(future: Future) -> np.ndarray:
    return future.delivered_mw[..., : future.period.season.start].max(axis=2, keepdims=True, initial=-np.inf)


def _over_limit(future: Future, kind: str, sign: int, is_over: np.ndarray) -> Columns:
    """In the season, and in the days that lead up to it."""
    found = np.zeros((len(OVER), len(is_over)))
    if is_over.any():
        limit_mw = future.cases[f"{kind}_mw"][is_over, None]
        excess = np.maximum(sign * future.delivered_mw[:, is_over] - limit_mw, 0)
        shoulder, season = np.split(excess, [future.period.season.start], axis=2)
        sums = [amount.sum(axis=2) for part in (season, shoulder) for amount in (part > 0, part)]
        found[:, is_over] = np.mean(sums, axis=1) / 2
    return {f"{kind}_{name}": row for name, row in zip(OVER, found, strict=True)}


def _local_day(
    parts: dict[str, np.ndarray], year: int, day: int, clock_shifts: np.ndarray
) -> dict[str, np.ndarray]:
    slots = day * SLOTS + (np.arange(SLOTS) - clock_shifts[year, day]) % SLOTS
    return {name: mw[year, slots] for name, mw in parts.items()}


def _duration_curves(season_mw: np.ndarray, is_wanted: np.ndarray) -> Columns:
    ranks = np.rint((1 - DURATION_SHARES) * (season_mw.shape[2] - 1)).astype(int)
    shares, levels = np.full((2, len(is_wanted)), None)
    for case in np.flatnonzero(is_wanted):
        shares[case] = DURATION_SHARES
        levels[case] = np.sort(season_mw[:, case], axis=1)[:, ranks].sum(axis=0, dtype=float) / len(season_mw)
    return {"duration_shares": shares, "duration_mw": levels}
