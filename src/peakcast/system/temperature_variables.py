"""Which weather explains demand best: the day's maximum, its mean, both extremes, or the mean and another."""

import numpy as np
import pandas as pd

from peakcast.settings import Settings
from peakcast.settings.system import CorrectionSettings
from peakcast.system.seasons import Season, StationSeason, series_tasks, station_seasons
from peakcast.system.sensitivity import is_responsive

# Another variable competes in a year that has it on this share of the days.
MIN_RECORDED_SHARE = 0.8
COMPARISON_COLUMNS = {
    "series_id": "text",
    "season": "text",
    "year": "integer",
    "variables": "text",
    "station": "text",
    "days": "integer",
    "sensitivity_mw_per_c": "double",
    "r_squared": "double",
    "actual_peak_mw": "double",
    "predicted_peak_mw": "double",
}


def compare_temperature_variables(
    seasons: pd.DataFrame, choices: pd.DataFrame, weather: pd.DataFrame, settings: Settings
) -> pd.DataFrame:
    """Fit each year of each series in every way, at the station of its latest origin."""
    coverage = settings.normalisation.min_season_coverage
    stations, rows = station_seasons(weather, coverage), []
    for task in series_tasks(seasons, choices):
        name = task.stations[max(task.stations)]
        for year in task.years if (name, task.season) in stations else ():
            if year.coverage >= coverage:
                label = {
                    "series_id": task.series_id,
                    "season": task.season,
                    "year": year.year,
                    "station": name,
                }
                fits = compare_year(
                    year, stations[name, task.season], task.season, settings.system.correction
                )
                rows += [{**label, **fit} for fit in fits]
    return pd.DataFrame(rows, columns=list(COMPARISON_COLUMNS))


def compare_year(year: Season, station: StationSeason, season: str, rules: CorrectionSettings) -> list[dict]:
    """Each regression's fit, and its prediction for the highest of its days."""
    tmax_c, tmin_c = station.on(year.days)
    mean_c = (tmax_c + tmin_c) / 2
    used = np.flatnonzero(np.isfinite(mean_c))
    used = used[is_responsive(mean_c[used], season, rules)] if len(used) else used
    if len(used) < rules.min_days:
        return []
    peak_mw, rows = year.peak_mw[used], []
    about_mean = peak_mw - peak_mw.mean()
    temperatures = {"maximum": [tmax_c], "mean": [mean_c], "both": [tmax_c, tmin_c]}
    others = {name: station.pick(values, year.days) for name, values in station.others.items()}
    with_others = {
        f"mean_and_{name}": [mean_c, values]
        for name, values in others.items()
        if np.isfinite(values[used]).mean() >= MIN_RECORDED_SHARE
    }
    for variables, series in (temperatures | with_others).items():
        columns = np.column_stack(series)[used]
        # A day that lacks the other variable takes its mean, so that every fit has the same days.
        columns = np.nan_to_num(columns - np.nanmean(columns, axis=0))
        slopes = np.linalg.lstsq(columns, about_mean)[0]
        explained = columns @ slopes
        rows.append(
            {
                "variables": variables,
                "days": len(used),
                "sensitivity_mw_per_c": slopes.sum() if variables in temperatures else slopes[0],
                "r_squared": explained.var() / peak_mw.var() if np.ptp(peak_mw) else np.nan,
                "actual_peak_mw": peak_mw.max(),
                "predicted_peak_mw": peak_mw.mean() + explained[peak_mw.argmax()],
            }
        )
    return rows
