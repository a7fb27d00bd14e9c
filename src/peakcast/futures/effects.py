"""Each technology's effect on the peak, and the minimum, at every origin."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pyarrow as pa

from peakcast.futures import components
from peakcast.futures.columns import SLOTS, Columns, rows_of, runs, stacked, to_columns
from peakcast.futures.half_year import HalfYear
from peakcast.futures.shapes import PeakDay, Shapes, Weights
from peakcast.futures.technologies import Technologies
from peakcast.futures.weather import Weather
from peakcast.settings import Settings

# One day's noise is large beside an effect, so each of a weather year's highest days is tried as its peak.
PEAK_DAYS_TRIED = 3
KEY = {
    "series_id": pa.string(),
    "season": pa.string(),
    "origin_year": pa.int32(),
    "year": pa.int32(),
    "scenario": pa.string(),
    "poe": pa.int32(),
}
DAYS = ("underlying_day_mw", "with_pv_day_mw", "delivered_day_mw")
SCHEMA = pa.schema(
    {
        **KEY,
        **dict.fromkeys(
            [*components.TECHNOLOGIES, "pv_at_old_peak_mw", "pv_at_new_peak_mw", "minimum_mw"], pa.float64()
        ),
        **dict.fromkeys(["underlying_peak_half_hour", "peak_half_hour"], pa.int32()),
        **dict.fromkeys(DAYS, pa.list_(pa.float64())),
    }
)


def peak_effects(
    cases: pa.Table, weather: Weather, technologies: Technologies, settings: Settings
) -> pa.Table:
    """`cases` are in order of series, season and origin."""
    return stacked(_each_origin(to_columns(cases), weather, technologies, settings), SCHEMA)


def _each_origin(
    cases: Columns, weather: Weather, technologies: Technologies, settings: Settings
) -> Iterator[Columns]:
    # Each half-year serves several origins in a row.
    lowered = lru_cache(2 * PEAK_DAYS_TRIED * settings.futures.weather_years)(_without_highest_days)
    for own in runs(cases, "series_id", "season", "origin_year"):
        series_id, season = own["series_id"][0], own["season"][0]
        if own["is_published"][0]:
            years = list(weather.published(series_id, own["region"][0], season).values())
        else:
            years = weather.at_origin(
                series_id, season, own["origin_year"][0], settings.futures.weather_years
            )
        if years:
            minimum_mw = _backtest_minimums(own, years, technologies)
            trials = [lowered(each, count) for count in range(PEAK_DAYS_TRIED) for each in years]
            yield own | _effects(own, trials, technologies, settings) | {"minimum_mw": minimum_mw}


def _effects(
    cases: Columns, trials: Sequence[HalfYear], technologies: Technologies, settings: Settings
) -> Columns:
    """An effect is the peak with a technology less the peak without, so the peak is free to move.

    Planned loads are left out, so that they arrive whole, except at a point that has no other.
    """
    precision = np.float64 if cases["is_published"][0] else np.float32
    shapes = Shapes(cases["series_id"][0], trials, lambda each: each.peak_days, technologies, precision)
    planned_mw = np.maximum(cases["block_loads_mw"] + cases["transfers_mw"], 0) * cases["is_new"]
    sized = cases | {name: cases[name] + planned_mw for name in ("underlying_mw", "poe50_mw")}
    is_profile = settings.futures.peak_effects == "peak_day"
    if is_profile:
        shapes = PeakDay(
            shapes.series_id, trials[:1], lambda each: each.peak_days[:1], technologies, np.float64
        )
        size = (
            sized["poe50_mw"] / max(shapes.underlying.max(), 1e-9)
            if shapes.is_borrowed
            else np.ones(len(planned_mw))
        )
        base: Weights = {"underlying": size}
    else:
        base = components.underlying(shapes, sized)

    steps = [shapes.mw(base)]
    peaks = [steps[0].max(axis=2)]
    for part in components.technologies(shapes, cases).values():
        is_there = any(weights.any() for weights in part.values())
        steps.append(steps[-1] + shapes.mw(part) if is_there else steps[-1])
        peaks.append(steps[-1].max(axis=2) if is_there else peaks[-1])
    found = dict(
        zip(components.TECHNOLOGIES, np.diff(np.array(peaks, float), axis=0).mean(axis=1), strict=True)
    )

    old, new, last = (steps[index].argmax(axis=2) for index in (0, 1, -1))
    pv = shapes.pv.reshape(len(shapes.weather), -1)
    for name, places in (("pv_at_old_peak_mw", old), ("pv_at_new_peak_mw", new)):
        found[name] = np.take_along_axis(pv, places, axis=1).mean(axis=0) * cases["pv_capacity_mw"]
    for name, places in (("underlying_peak_half_hour", old), ("peak_half_hour", last)):
        found[name] = np.sort(shapes.local_half_hours(places), axis=0)[len(places) // 2]
    is_shown = (cases["poe"] == 50) & (cases["scenario"] == "medium")
    is_shown &= settings.reconciliation.diversity_follows_peak | (is_profile & cases["is_published"])
    for name, index in zip(DAYS, (0, 1, -1), strict=True):
        found[name] = np.full(len(is_shown), None)
        for case in np.flatnonzero(is_shown):
            found[name][case] = _mean_day(shapes, steps[index][:, case], last[:, case] // SLOTS)
    return found


def _without_highest_days(weather: HalfYear, count: int) -> HalfYear:
    """The same half-year as if a lower day had been the peak, at the peak's temperature."""
    if not count:
        return weather
    kept = np.where(
        (weather.peak_days == weather.peak_days[:count, None]).any(axis=0),
        weather.peak_days[count],
        weather.peak_days,
    )
    peak_mw = weather.underlying.reshape(-1, SLOTS)[kept[0]].max() * weather.step_mw
    temperatures_c = weather.temperatures_c.copy()
    temperatures_c[kept[0]] = temperatures_c[weather.peak_days[0]]
    return replace(weather, peak_days=kept, peak_mw=peak_mw, temperatures_c=temperatures_c)


def _mean_day(shapes: Shapes, mw: np.ndarray, days: np.ndarray) -> np.ndarray:
    """On the local clock, the mean of one day from each weather year."""
    shifts = shapes.clock_shifts
    grids = mw.reshape(len(mw), -1, SLOTS)
    return np.mean(
        [np.roll(grids[year, day], shifts[year, day]) for year, day in enumerate(days)], axis=0, dtype=float
    )


def _backtest_minimums(cases: Columns, years: Sequence[HalfYear], technologies: Technologies) -> np.ndarray:
    minimum_mw, is_wanted = np.full(len(cases["poe"]), np.nan), (cases["poe"] == 50) & ~cases["is_published"]
    if is_wanted.any():
        shapes = Shapes(cases["series_id"][0], years, lambda each: each.low_days, technologies)
        wanted = rows_of(cases, is_wanted)
        parts = components.underlying(shapes, wanted), *components.technologies(shapes, wanted).values()
        minimum_mw[is_wanted] = components.likely_minimum_mw(shapes.mw(*parts))
    return minimum_mw
