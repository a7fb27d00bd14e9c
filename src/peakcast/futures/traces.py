"""A point's published future: whole half-years that agree with its peaks, minimums and energy."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Self

import numpy as np
import pyarrow as pa

from peakcast.futures import components, fitting
from peakcast.futures.columns import SLOTS, Columns, runs, to_columns
from peakcast.futures.fitting import Levels
from peakcast.futures.half_year import HalfYear
from peakcast.futures.shapes import Shapes, Weights
from peakcast.futures.technologies import Technologies
from peakcast.futures.weather import Weather

# The share of its gap below the mean that a minimum keeps, where the forecast of energy crowds it.
ROOM_KEPT = 0.5
# POE10 and POE90 minimums stay within this share of the gap between the minimum and the mean.
WIDEST_SPREAD = 0.5


@dataclass(frozen=True)
class Period:
    """A future half-year."""

    dates: np.ndarray
    season: slice
    """Its half hours that are in the season, which follow those that are not."""
    leap_day: int | None

    def days_of(self, weather: HalfYear) -> np.ndarray:
        """29 February repeats the day before it."""
        days = np.arange(len(self.dates))
        return days if self.leap_day is None else np.maximum(days - (days >= self.leap_day), 0)


@dataclass(frozen=True)
class Trace:
    """One half-year of a point, in each of some cases."""

    cases: Columns
    period: Period
    weather_years: list[int]
    delivered_mw: np.ndarray
    """(weather years, cases, half hours)."""
    levels: Levels
    shapes: Shapes
    parts: dict[str, Weights]

    def components(self, case: int) -> dict[str, np.ndarray]:
        """Delivered demand and the parts that add up to it, each as (weather years, half hours)."""
        delivered, found = self.delivered_mw[:, case], {}
        for name, part in self.parts.items():
            own = {shape: weights[..., [case]] for shape, weights in part.items() if weights[..., case].any()}
            found[name] = self.shapes.mw(own)[:, 0] if own else np.zeros_like(delivered)
        return {"delivered_mw": delivered, **found, "reconciliation_mw": delivered - sum(found.values())}


@dataclass(frozen=True)
class Tracer:
    weather: Weather
    technologies: Technologies
    periods: dict[tuple[str, int], Period] = field(repr=False)

    @classmethod
    def of(cls, weather: Weather, technologies: Technologies, calendar: pa.Table) -> Self:
        """`calendar` gives the half-year of each date, in order."""
        periods = {}
        for days in runs(to_columns(calendar), "season", "year"):
            season = slice(SLOTS * int(days["is_in_season"].argmax()), SLOTS * len(days["date"]))
            leap_day = next(iter(np.flatnonzero(days["is_leap_day"]).tolist()), None)
            periods[days["season"][0], days["year"][0]] = Period(days["date"], season, leap_day)
        return cls(weather, technologies, periods)

    def traces(self, cases: Columns) -> Iterator[Trace]:
        """`cases` are one point's, in order of season, year, scenario and POE.

        Their minimum and mean are settled here, unless they have those that a release aimed at.
        """
        drafts = list(self._drafts(cases))
        gaps = {} if "aimed_mean_mw" in cases else _energy_gaps(drafts)
        for draft in drafts:
            own, season = draft.cases, draft.period.season
            delivered = draft.shapes.mw(*draft.parts.values())
            # A peak is published as zero where the point always exports.
            own_peak = delivered[..., season].max(axis=2).mean(axis=0, dtype=float)
            peak_mw = np.where(own["peak_mw"] > 0, own["peak_mw"], np.minimum(own_peak, 0))
            if "aimed_mean_mw" in own:
                levels = Levels(peak_mw, own["aimed_minimum_mw"], own["aimed_mean_mw"])
            else:
                levels = _settled(draft, delivered, peak_mw, own_peak, gaps)
            fitted = fitting.brought_to(delivered, season, levels)
            yield Trace(own, draft.period, draft.weather_years, fitted, levels, draft.shapes, draft.parts)

    def _drafts(self, cases: Columns) -> Iterator["Draft"]:
        for of_season in runs(cases, "season"):
            series_id, season = of_season["series_id"][0], of_season["season"][0]
            years = self.weather.published(series_id, of_season["region"][0], season)
            shapes: dict[int | None, Shapes] = {}
            parts, first = None, 0
            for own in runs(of_season, "year") if years else ():
                period = self.periods[season, own["year"][0]]
                if period.leap_day not in shapes:
                    shapes[period.leap_day] = Shapes(
                        series_id, list(years.values()), period.days_of, self.technologies
                    )
                parts = parts or _in_service(
                    components.components(shapes[period.leap_day], of_season), of_season
                )
                rows, first = slice(first, first + len(own["poe"])), first + len(own["poe"])
                own_parts = {
                    name: {shape: each[..., rows] for shape, each in part.items()}
                    for name, part in parts.items()
                }
                yield Draft(own, period, list(years), shapes[period.leap_day], dict(own_parts))


@dataclass
class Draft:
    cases: Columns
    period: Period
    weather_years: list[int]
    shapes: Shapes
    parts: dict[str, Weights]
    mean_mw: np.ndarray = field(init=False)

    def __post_init__(self) -> None:
        self.mean_mw = self.shapes.mean_mw(*self.parts.values())


def _in_service(parts: dict[str, Weights], cases: Columns) -> dict[str, Weights]:
    """Shapes that no case uses are dropped."""
    return {
        name: {
            shape: weights * ~cases["is_retired"]
            for shape, weights in part.items()
            if weights.any() or shape == "load"
        }
        for name, part in parts.items()
    }


def _energy_gaps(drafts: list[Draft]) -> dict[str, tuple[list[int], list[float]]]:
    """By scenario, the years that have both halves, and the mean MW that each lacks per MW of its size."""
    halves: dict[tuple[str, int], list[tuple[float, float, float]]] = {}
    for draft in drafts:
        hours, size_mw = 24 * len(draft.period.dates), _size_mw(draft)
        for case in np.flatnonzero((draft.cases["poe"] == 50) & np.isfinite(draft.cases["energy_gwh"])):
            key = draft.cases["scenario"][case], draft.cases["energy_year"][case]
            half = 1000 * draft.cases["energy_gwh"][case], hours * draft.mean_mw[case], hours * size_mw[case]
            halves.setdefault(key, []).append(half)
    gaps: dict[str, tuple[list[int], list[float]]] = {}
    for (scenario, year), both in sorted(halves.items()):
        wanted_mwh, own_mwh, size_mwh = zip(*both, strict=True)
        if len(both) == 2 and sum(size_mwh) > 0:
            years, shares = gaps.setdefault(scenario, ([], []))
            years.append(year)
            shares.append((wanted_mwh[0] - sum(own_mwh)) / sum(size_mwh))
    return gaps


def _size_mw(draft: Draft) -> np.ndarray:
    return np.maximum(draft.cases["peak_mw"], -draft.mean_mw)


def _settled(
    draft: Draft,
    delivered: np.ndarray,
    peak_mw: np.ndarray,
    own_peak: np.ndarray,
    gaps: dict[str, tuple[list[int], list[float]]],
) -> Levels:
    """The peak comes first, then the year's energy as far as the peak allows, then the minimum."""
    cases, middles = draft.cases, np.flatnonzero(draft.cases["poe"] == 50)
    middle = middles[np.searchsorted(middles, np.arange(len(peak_mw)) - 1)]
    own_peak, own_mean = own_peak[middle], draft.mean_mw[middle]
    own_minimum = components.likely_minimum_mw(delivered[:, middles]).repeat(len(peak_mw) // len(middles))
    shrink = np.where(own_peak > 0, np.minimum(peak_mw / np.where(own_peak > 0, own_peak, 1), 1), 1)

    # A year that lacks a half takes the gap of the nearest that has both.
    gap = [
        np.interp(cases["energy_year"][0], *gaps[name]) if name in gaps else 0 for name in cases["scenario"]
    ]
    mean_mw = own_mean + _size_mw(draft)[middle] * gap
    mean_mw = np.minimum(mean_mw, peak_mw - fitting.GAP_KEPT * shrink * np.maximum(own_peak - own_mean, 0))
    # Only generation makes a point export.
    floor = np.minimum(own_minimum, np.minimum(peak_mw, 0))
    mean_mw = np.maximum(mean_mw, floor + fitting.GAP_KEPT * shrink * (np.minimum(own_mean, peak_mw) - floor))

    below_mean = ROOM_KEPT * shrink * np.maximum(own_mean - own_minimum, 0)
    minimum_mw = np.maximum(np.minimum(own_minimum, (mean_mw - below_mean)[middle]), floor)
    widest = WIDEST_SPREAD * np.maximum(mean_mw - minimum_mw, 0)[middle]
    minimum_mw = minimum_mw + np.clip(cases["minimum_spread_mw"], -widest, widest)
    minimum_mw = np.minimum(minimum_mw, mean_mw - below_mean / 2)
    can_export = cases["pv_capacity_mw"] + cases["new_generation_mw"] > 0
    return Levels(peak_mw, np.where(can_export, minimum_mw, np.maximum(minimum_mw, floor)), mean_mw)
