"""Gather one series' working days, with its stations' weather, for the correction and its comparison."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

POE_LEVELS = (10, 50, 90)
OTHER_WEATHER = ("solar", "humidity", "wind")


@dataclass(frozen=True)
class StationSeason:
    """A station's record on one season's working days, in date order."""

    days: np.ndarray
    tmax_c: np.ndarray
    tmin_c: np.ndarray
    years: np.ndarray
    """The years that are recorded well enough to show their extreme."""
    extremes_c: np.ndarray
    """The most extreme daily mean temperature in each of them."""
    others: dict[str, np.ndarray] = field(default_factory=dict)
    """Those of OTHER_WEATHER that the station has, on `days`."""

    def on(self, days: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Maximum and minimum temperatures, NaN where the station has none."""
        return self.pick(self.tmax_c, days), self.pick(self.tmin_c, days)

    def pick(self, values: np.ndarray, days: np.ndarray) -> np.ndarray:
        places = np.minimum(np.searchsorted(self.days, days), len(self.days) - 1)
        return np.where(self.days[places] == days, values[places], np.nan)

    def record(self, origin: int, weather_years: int) -> np.ndarray:
        return self.extremes_c[(self.years <= origin) & (self.years > origin - weather_years)]


@dataclass(frozen=True)
class Season:
    """One year of a series: its actual peak, and its usable working days outside the break."""

    year: int
    actual_mw: float
    coverage: float
    days: np.ndarray
    peak_mw: np.ndarray


@dataclass(frozen=True)
class SeriesTask:
    series_id: str
    season: str
    curve: str
    """`linear`, `s_curve`, `best`, or `none` for a direct customer."""
    stations: dict[int, str | None]
    """The station to use at each origin."""
    years: list[Season]


Weather = Mapping[tuple[str | None, str], StationSeason]
"""By station and season."""


def station_seasons(weather: pd.DataFrame, min_coverage: float) -> Weather:
    """`weather` has working days only, with `coverage` the share of its season-year's that are recorded."""
    gathered: dict[tuple[str | None, str], StationSeason] = {}
    for (station, season), rows in weather.sort_values("date").groupby(["station", "season"]):
        covered = rows[rows["coverage"] >= min_coverage]
        means = ((covered["tmax_c"] + covered["tmin_c"]) / 2).groupby(covered["year"])
        extremes = means.max() if season == "summer" else means.min()
        gathered[station, season] = StationSeason(
            rows["date"].to_numpy("datetime64[D]").astype(int),
            rows["tmax_c"].to_numpy(float),
            rows["tmin_c"].to_numpy(float),
            extremes.index.to_numpy(int),
            extremes.to_numpy(float),
            {
                name: rows[name].to_numpy(float)
                for name in OTHER_WEATHER
                if name in rows and rows[name].count()
            },
        )
    return gathered


def series_tasks(seasons: pd.DataFrame, choices: pd.DataFrame) -> Iterator[SeriesTask]:
    """`seasons` has a row a series and season-year, with lists of days (since 1970) and their peaks."""
    years: dict[tuple[str, str], list[Season]] = {}
    for row in seasons.sort_values("year").itertuples():
        days, peaks = np.array(row.days, dtype=int), np.array(row.peaks_mw, dtype=float)
        order = np.argsort(days)
        season = Season(int(row.year), float(row.actual_mw), float(row.coverage), days[order], peaks[order])
        years.setdefault((row.series_id, row.season), []).append(season)
    stations: dict[tuple[str, str, str], dict[int, str | None]] = {}
    for row in choices.sort_values(["series_id", "season", "origin_year"]).itertuples():
        station = row.station if isinstance(row.station, str) else None
        stations.setdefault((row.series_id, row.season, row.curve), {})[int(row.origin_year)] = station
    for (series_id, name, curve), by_origin in stations.items():
        if (series_id, name) in years:
            yield SeriesTask(series_id, name, curve, by_origin, years[series_id, name])
