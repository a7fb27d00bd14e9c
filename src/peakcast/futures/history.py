"""Cut a series' metered days into half-years with no gaps, outages or registered steps."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from peakcast.futures import half_year
from peakcast.futures.columns import SLOTS, Columns, day_grid, rows_of, runs, to_columns
from peakcast.futures.half_year import LOAD_STEPS, PV_STEPS, HalfYear
from peakcast.futures.peak_day import peak_day_profile
from peakcast.futures.pv_check import share_of_pv_seen
from peakcast.futures.telling_days import low_days, peak_days
from peakcast.futures.temperatures import Climate
from peakcast.settings import Settings

FEWEST_DAYS = 7
LOW_SHARE = 0.1
# A generator that has given no reading for this long has stopped.
GENERATOR_SILENCE_DAYS = 30
Changes = Sequence[Mapping[str, Any]]
"""Registered changes to load: `start_date`, `end_date`, `season` and `mw`."""


@dataclass(frozen=True)
class Study:
    """What all series share."""

    half_years: list[Columns]
    """The days of each."""
    weather_years: Mapping[str, tuple[int, list[int]]]
    """By season, its last year of history and the weather years' names, latest first."""
    clear_sky: np.ndarray
    """PV output per MW by day of the year, for a series with no trace of its own."""
    settings: Settings


def half_years(
    days: pa.Table,
    series: pa.Table,
    calendar: pa.Table,
    weather: pd.DataFrame,
    clear_sky: pa.Table,
    settings: Settings,
) -> pa.Table:
    """`days` holds each series' half hours, and `calendar`, in order, the half-year of each date."""
    dates = to_columns(calendar)
    seasons = {str(run["season"][0]): run for run in runs(dates, "season", "year")}
    names = {
        season: (int(run["last_year"][0]), list(run["weather_years"][0])) for season, run in seasons.items()
    }
    sky = day_grid(clear_sky["output_per_mw"]) * settings.pv.typical_clearness
    study = Study(list(runs(dates, "season", "year")), names, sky, settings)
    climates = Climate.by_station(weather, dates, series["station"].to_pylist())
    found: list[HalfYear] = []
    pieces = _by_series(days)
    for one in series.to_pylist():
        if own := pieces.pop(one["series_key"], None):
            found += series_half_years(
                one["series_id"], _in_order(own), climates[one["station"]], one["changes"] or [], study
            )
    return half_year.to_table(found)


def _by_series(days: pa.Table) -> dict[int, list[pa.RecordBatch]]:
    """Views of each series' runs of rows, so that the half hours are held once."""
    pieces = defaultdict(list)
    for rows in days.to_batches():
        places = {"key": rows["series_key"].to_numpy(), "row": np.arange(len(rows))}
        for run in runs(places, "key"):
            pieces[run["key"][0]].append(rows.slice(run["row"][0], len(run["row"])))
    return pieces


def _in_order(pieces: list[pa.RecordBatch]) -> Columns:
    days = pa.Table.from_batches(pieces)
    metered = {name: days[name].to_numpy() for name in ("date", "pv_capacity_mw")}
    generation = [name for name in ("pv_per_mw", "embedded_mw") if days[name].null_count < len(days)]
    metered |= {name: day_grid(days[name]) for name in ("delivered_mw", "underlying_mw", *generation)}
    if "embedded_mw" in metered:
        metered["has_generator"] = days["embedded_mw"].is_valid().to_numpy()
    return rows_of(metered, metered["date"].argsort())


def series_half_years(
    series_id: str, days: Columns, climate: Climate, changes: Changes, study: Study
) -> Iterator[HalfYear]:
    """The published weather years keep every day, and the rest only those that the backtest needs."""
    whole = []
    for calendar in study.half_years:
        within = slice(*np.searchsorted(days["date"], [calendar["date"][0], calendar["date"][-1] + 1]))
        if within.stop - within.start >= FEWEST_DAYS:
            whole.append(_half_year(series_id, rows_of(days, within), calendar, climate, changes, study))
    seen_share, seen_error = share_of_pv_seen(days, study.settings.futures.weather_years)
    for (_, season), history in half_year.by_series_and_season(filter(None, whole)).items():
        last_year, names = study.weather_years[season]
        chosen = half_year.recent(history, last_year, len(names))
        for each in history:
            if own := [name for name, one in zip(names, chosen, strict=False) if one is each]:
                yield replace(
                    each,
                    weather_years=np.array(own, np.int32),
                    pv_seen_share=seen_share,
                    pv_seen_error=seen_error,
                )
            else:
                yield _telling_days_only(each)


def _half_year(
    series_id: str,
    days: Columns,
    calendar: Columns,
    climate: Climate,
    changes: Changes,
    study: Study,
) -> HalfYear | None:
    settings, season = study.settings, str(calendar["season"][0])
    places = np.searchsorted(calendar["date"], days["date"])
    is_usable = _usable_days(days["underlying_mw"], settings)
    if (is_usable & calendar["is_in_season"][places]).sum() < FEWEST_DAYS:
        return None
    profile = np.empty(0)
    if settings.futures.peak_effects == "peak_day":
        profile = peak_day_profile(rows_of(days, calendar["is_in_season"][places]), settings.pv)
    days, places = (days, places) if is_usable.all() else (rows_of(days, is_usable), places[is_usable])

    in_place_mw = _in_place_mw(changes, np.append(days["date"], calendar["date"][-1]), season)
    underlying = _restated(_without_gaps(days["underlying_mw"]), in_place_mw[-1] - in_place_mw[:-1])
    slots = np.flatnonzero(~calendar["is_leap_day"])
    sources = _stand_ins(places, slots)
    underlying, dates = underlying[sources], days["date"][sources]
    pv = _pv_per_mw(days, study.clear_sky)[sources]
    embedded = _embedded_mw(days)
    embedded = embedded[sources] if len(embedded) else embedded
    in_season, temperatures_c = calendar["is_in_season"][slots], climate.on(dates)

    step_mw, embedded_step_mw = (np.abs(mw).max(initial=1e-9) / LOAD_STEPS for mw in (underlying, embedded))
    steps = np.rint(underlying / step_mw).astype(np.int16)
    highs, lows = steps.max(axis=1) * step_mw, steps.min(axis=1) * step_mw
    return HalfYear(
        series_id=series_id,
        season=season,
        year=int(calendar["year"][0]),
        is_complete=len(places) >= settings.normalisation.min_season_coverage * len(slots),
        weather_years=np.empty(0, np.int32),
        peak_mw=highs[in_season].max(),
        knee_mw=_ranked(highs[in_season], 0.5),
        low_mw=_ranked(lows, LOW_SHARE),
        usual_peak_mw=_ranked(np.maximum(highs, -lows), 0.5),
        minimum_mw=np.fmin.reduce(days["delivered_mw"], axis=None),
        in_place_mw=in_place_mw[-1],
        step_mw=step_mw,
        embedded_step_mw=embedded_step_mw,
        usual_sun=_ranked(pv.sum(axis=1), 0.5),
        usual_c=_ranked(temperatures_c[in_season], 0.5),
        coldest_c=temperatures_c[in_season].min(),
        pv_seen_share=np.nan,
        pv_seen_error=np.nan,
        poe_coldest_c=climate.poe_coldest_c[season],
        peak_day_profile=profile,
        underlying=steps.ravel(),
        pv=np.rint(np.clip(pv, -10, 10) * PV_STEPS).astype(np.int16).ravel(),
        embedded=np.rint(embedded / embedded_step_mw).astype(np.int16).ravel(),
        peak_days=peak_days(steps, pv, temperatures_c, in_season),
        low_days=low_days(underlying, pv, days["delivered_mw"][sources]),
        months=calendar["month"][slots].astype(np.int8),
        clock_shifts=calendar["clock_shift"][places[sources]].astype(np.int8),
        in_season=in_season.astype(np.int8),
        temperatures_c=temperatures_c.astype(np.float32),
    )


def _usable_days(underlying_mw: np.ndarray, settings: Settings) -> np.ndarray:
    """A dip far below the other low days is an outage or switching, unless it is an export."""
    is_usable = np.isfinite(underlying_mw).sum(axis=1) >= SLOTS * settings.cleaning.min_day_coverage
    if not is_usable.any():
        return is_usable
    lows = np.fmin.reduce(underlying_mw, axis=1)
    floor = _ranked(lows[is_usable], LOW_SHARE) - settings.minimum.dip_share * _ranked(lows[is_usable], 0.5)
    return is_usable & ((lows >= floor) | (lows < 0))


def _ranked(values: np.ndarray, share: float) -> float:
    return float(np.sort(values)[int(share * (len(values) - 1))])


def _without_gaps(grid: np.ndarray) -> np.ndarray:
    is_missing = np.isnan(grid).ravel()
    if not is_missing.any():
        return grid
    filled = grid.flatten()
    filled[is_missing] = np.interp(
        np.flatnonzero(is_missing), np.flatnonzero(~is_missing), filled[~is_missing]
    )
    return filled.reshape(grid.shape)


def _stand_ins(known: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """For each wanted day, which known one to use: itself, or else the nearest on the same day of the week.

    >>> _stand_ins(np.array([0, 1, 9]), np.array([0, 2, 8])).tolist()
    [0, 2, 1]
    """
    sources = np.minimum(known.searchsorted(wanted), len(known) - 1)
    is_missing = known[sources] != wanted
    apart = np.abs(wanted[is_missing, None] - known)
    sources[is_missing] = (apart + 1000 * (apart % 7 > 0)).argmin(axis=1)
    return sources


def _in_place_mw(changes: Changes, dates: np.ndarray, season: str) -> np.ndarray:
    total = np.zeros(len(dates))
    for change in changes:
        if change["season"] in (None, season):
            first, last = np.datetime64(change["start_date"]), np.datetime64(change["end_date"])
            total += change["mw"] * ((first <= dates) & (dates <= last))
    return total


def _restated(underlying_mw: np.ndarray, change_mw: np.ndarray) -> np.ndarray:
    """A change is stated at the peak, and is taken to have the shape of the day that it joins."""
    if not change_mw.any():
        return underlying_mw
    highs = underlying_mw.max(axis=1)
    ratio = np.maximum(np.divide(change_mw, highs, out=np.zeros(len(highs)), where=highs > 0), -1)
    return underlying_mw + np.maximum(underlying_mw, 0) * ratio[:, None]


def _pv_per_mw(days: Columns, clear_sky: np.ndarray) -> np.ndarray:
    pv = np.nan_to_num(days["pv_per_mw"]) if "pv_per_mw" in days else np.zeros(days["underlying_mw"].shape)
    is_untraced = ~pv.any(axis=1)
    if len(clear_sky) and is_untraced.any():
        dates = days["date"][is_untraced]
        pv[is_untraced] = clear_sky[(dates - dates.astype("datetime64[Y]")).astype(int)]
    return pv


def _embedded_mw(days: Columns) -> np.ndarray:
    """Days before a generator's record begins take its usual day."""
    if "has_generator" not in days or not days["has_generator"][-GENERATOR_SILENCE_DAYS:].any():
        return np.empty((0, SLOTS))
    running = _without_gaps(days["embedded_mw"][days["has_generator"]])
    embedded = np.tile(np.median(running, axis=0), (len(days["date"]), 1))
    embedded[days["has_generator"]] = running
    return embedded


def _telling_days_only(whole: HalfYear) -> HalfYear:
    kept, places = np.unique(np.concatenate([whole.peak_days, whole.low_days]), return_inverse=True)
    grids = {name: getattr(whole, name).reshape(-1, SLOTS) for name in ("underlying", "pv", "embedded")}
    return replace(
        whole,
        **{name: grid[kept].ravel() for name, grid in grids.items() if len(grid)},
        **{
            name: getattr(whole, name)[kept]
            for name in ("months", "clock_shifts", "in_season", "temperatures_c")
        },
        peak_days=places[: len(whole.peak_days)].astype(np.int16),
        low_days=places[len(whole.peak_days) :].astype(np.int16),
    )
