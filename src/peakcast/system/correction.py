"""Powerlink's weather correction of seasonal peaks, at every origin."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from peakcast.execution import Runner
from peakcast.settings import Settings
from peakcast.settings.system import CorrectionSettings
from peakcast.system.seasons import (
    POE_LEVELS,
    Season,
    SeriesTask,
    StationSeason,
    Weather,
    series_tasks,
    station_seasons,
)
from peakcast.system.sensitivity import (
    Line,
    correct_linearly,
    days_to_correct,
    is_responsive,
    s_curve,
    s_curve_heights,
    s_curve_slope,
    severity_sign,
)

LEVEL_COLUMNS = [f"poe{poe}_mw" for poe in POE_LEVELS]
# Each curve's own result, whichever is used.
CURVE_COLUMNS = {curve: [f"{curve}_poe10_mw", f"{curve}_poe50_mw"] for curve in ("linear", "s_curve")}
CORRECTION_COLUMNS = {
    "series_id": "text",
    "season": "text",
    "origin_year": "integer",
    "year": "integer",
    **dict.fromkeys(LEVEL_COLUMNS, "double"),
    "left_out_reason": "text",
    "station": "text",
    "curve": "text",
    "sensitivity_mw_per_c": "double",
    "r_squared": "double",
    "days_corrected": "integer",
    "poe50_temperature_c": "double",
    **{name: "double" for names in CURVE_COLUMNS.values() for name in names},
}
Row = dict[str, Any]


@dataclass(frozen=True)
class Rules:
    correction: CorrectionSettings
    weather_years: int
    min_season_coverage: float


@dataclass(frozen=True)
class YearFit:
    """Everything about a year that does not depend on the origin."""

    line: Line
    """Demand on mean temperature, without mild days."""
    curve: Line
    """Demand on the S-curve, on all days."""
    curve_without_mild: Line
    top_mw: np.ndarray
    top_c: np.ndarray


def correct_peaks(
    seasons: pd.DataFrame, choices: pd.DataFrame, weather: pd.DataFrame, settings: Settings, runner: Runner
) -> pd.DataFrame:
    """Correct every series in `choices`, which gives its curve and its station at each origin."""
    coverage = settings.normalisation.min_season_coverage
    rules = Rules(settings.system.correction, settings.normalisation.weather_years, coverage)
    return runner.fit(
        correct_series, list(series_tasks(seasons, choices)), station_seasons(weather, coverage), rules
    )


def correct_series(task: SeriesTask, weather: Weather, rules: Rules) -> pd.DataFrame:
    """One row for each origin and each year up to it, using nothing after the origin."""
    fits = {
        station: [_fit_year(year, task, weather.get((station, task.season)), rules) for year in task.years]
        for station in set(task.stations.values())
    }
    rows = []
    for origin, station in task.stations.items():
        years = [
            (year, fit) for year, fit in zip(task.years, fits[station], strict=True) if year.year <= origin
        ]
        known = weather.get((station, task.season))
        record = known.record(origin, rules.weather_years) if known else np.zeros(0)
        label = {
            "series_id": task.series_id,
            "season": task.season,
            "origin_year": origin,
            "station": station,
        }
        rows += [{**label, **row} for row in _correct_years(years, record, task, rules.correction)]
    frame = pd.DataFrame(rows, columns=list(CORRECTION_COLUMNS))
    return frame.astype(
        {name: "str" if kind == "text" else float for name, kind in CORRECTION_COLUMNS.items()}
    )


def poe_temperatures(extremes_c: np.ndarray, season: str) -> np.ndarray:
    """The seasonal extremes passed one, five and nine years in ten.

    >>> poe_temperatures(np.arange(11.0), "winter").tolist()
    [1.0, 5.0, 9.0]
    """
    return np.percentile(extremes_c, [100 - poe if season == "summer" else poe for poe in POE_LEVELS])


def _fit_year(
    year: Season, task: SeriesTask, station: StationSeason | None, rules: Rules
) -> YearFit | str | None:
    """A fit, or the reason for leaving the year out, or None where no fit is wanted."""
    if year.coverage < rules.min_season_coverage or np.isnan(year.actual_mw):
        return "too_little_data"
    if task.curve == "none":
        return None
    if station is None:
        return "no_weather"
    if len(year.days) < rules.correction.min_days:
        return "too_little_data"
    mean_c = np.mean(station.on(year.days), axis=0)
    recorded = np.isfinite(mean_c)
    if recorded.mean() < rules.min_season_coverage:
        return "no_weather"
    mean_c, peak_mw, sign = mean_c[recorded], year.peak_mw[recorded], severity_sign(task.season)
    responsive = is_responsive(mean_c, task.season, rules.correction)
    if responsive.sum() < rules.correction.min_days:
        return "too_little_data"
    shape = s_curve(mean_c, rules.correction)
    top = days_to_correct(peak_mw, sign * mean_c, rules.correction.top_days)
    return YearFit(
        Line.through(mean_c[responsive], peak_mw[responsive]),
        Line.through(shape, peak_mw),
        Line.through(shape[responsive], peak_mw[responsive]),
        peak_mw[top],
        mean_c[top],
    )


def _correct_years(
    years: list[tuple[Season, YearFit | str | None]],
    record: np.ndarray,
    task: SeriesTask,
    rules: CorrectionSettings,
) -> Iterator[Row]:
    fitted = {year.year: fit for year, fit in years if isinstance(fit, YearFit)}
    has_record = len(record) >= rules.min_weather_years
    standard_c = poe_temperatures(record, task.season) if has_record else np.zeros(0)
    heights = _s_curve_heights(fitted, task, rules) if has_record else {}
    is_curved = bool(heights) and _is_s_curve_chosen(fitted, heights, standard_c, task, rules)
    curves = ("linear", "s_curve") if task.season == "summer" else ("linear",)
    for year, fit in years:
        row: Row = {"year": year.year}
        if isinstance(fit, str) or (fit is not None and not has_record):
            yield row | {"left_out_reason": fit if isinstance(fit, str) else "short_weather_record"}
            continue
        uncorrected = {**dict.fromkeys(LEVEL_COLUMNS, year.actual_mw), "curve": "none", "days_corrected": 0}
        by_curve = dict.fromkeys(curves, uncorrected)
        if fit is not None:
            row |= {"sensitivity_mw_per_c": 0.0, "poe50_temperature_c": standard_c[1]}
            by_curve["linear"] = uncorrected | _corrected(fit, None, standard_c, task.season, rules)
            if heights:
                curved = _corrected(fit, heights[year.year], standard_c, task.season, rules)
                by_curve["s_curve"] = uncorrected | curved
        for curve, result in by_curve.items():
            row |= dict(zip(CURVE_COLUMNS[curve], (result["poe10_mw"], result["poe50_mw"]), strict=True))
        yield row | by_curve["s_curve" if is_curved else "linear"]


def _corrected(
    fit: YearFit, height_mw: float | None, standard_c: np.ndarray, season: str, rules: CorrectionSettings
) -> Row:
    """Nothing where demand does not follow temperature, so that the actual peak stands."""
    if not len(fit.top_mw):
        return {}
    if height_mw is not None:
        levels = (fit.top_mw - height_mw * s_curve(fit.top_c, rules)).max() + height_mw * s_curve(
            standard_c, rules
        )
        slope = height_mw * s_curve_slope(standard_c[1], rules)
        curve, r_squared = "s_curve", 1 - fit.curve.squared_error(height_mw) / max(fit.curve.spread_y, 1e-18)
    elif fit.line.t_statistic * severity_sign(season) > rules.min_t:
        curve, slope, r_squared = "linear", fit.line.slope, fit.line.r_squared
        day = np.argmax(fit.top_mw - slope * fit.top_c)
        levels = [correct_linearly(fit.top_mw[day], fit.top_c[day], slope, level_c) for level_c in standard_c]
    else:
        return {}
    return {
        **dict(zip(LEVEL_COLUMNS, levels, strict=True)),
        "curve": curve,
        "sensitivity_mw_per_c": slope,
        "r_squared": r_squared,
        "days_corrected": len(fit.top_mw),
    }


def _s_curve_heights(
    fits: dict[int, YearFit], task: SeriesTask, rules: CorrectionSettings
) -> dict[int, float]:
    """Each year's height of the S-curve; nothing in winter, or where demand does not rise along it."""
    if task.season != "summer" or not fits:
        return {}
    heights = s_curve_heights([fit.curve for fit in fits.values()], rules.min_t)
    return {} if heights is None else dict(zip(fits, heights, strict=True))


def _is_s_curve_chosen(
    fits: dict[int, YearFit],
    heights: dict[int, float],
    standard_c: np.ndarray,
    task: SeriesTask,
    rules: CorrectionSettings,
) -> bool:
    if task.curve != "best":
        return task.curve == "s_curve"
    # A curve that is flat at the POE temperatures would claim that there is no weather risk.
    is_on_curve = rules.s_curve_low_c < standard_c.min() and standard_c.max() < rules.s_curve_high_c
    return is_on_curve and _curve_fits_better(list(fits.values()), np.array(list(heights.values())))


def _curve_fits_better(fits: list[YearFit], heights: np.ndarray) -> bool:
    """Compare by the Bayesian information criterion on the lines' days: they have a slope for each year."""
    days = sum(fit.line.count for fit in fits)
    by_lines = sum(fit.line.squared_error(fit.line.slope) for fit in fits)
    by_curve = sum(
        fit.curve_without_mild.squared_error(height) for fit, height in zip(fits, heights, strict=True)
    )
    return bool(by_curve < by_lines * days ** ((len(fits) - 1) / days))
