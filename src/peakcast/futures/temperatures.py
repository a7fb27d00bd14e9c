"""A station's daily mean temperatures, and how cold each season's coldest day gets."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from peakcast.futures.columns import Columns

# With no weather at all, every day is too mild for heating.
MILD_C = 20.0
FEWEST_SEASON_DAYS = 60


@dataclass(frozen=True)
class Climate:
    dates: np.ndarray
    mean_c: np.ndarray
    poe_coldest_c: dict[str, np.ndarray]
    """By season, at POE10, POE50 and POE90."""

    @classmethod
    def by_station(cls, weather: pd.DataFrame, calendar: Columns, stations: Iterable[str]) -> dict[str, Self]:
        """The station '' is the median of all."""
        days = pd.DataFrame({name: calendar[name] for name in ("date", "season", "year", "is_in_season")})
        days["date"] = days["date"].astype(weather["date"].dtype)
        climates = {}
        for station in set(stations):
            own = weather[weather["station"] == station]
            means = (own if len(own) else weather).groupby("date", as_index=False)["mean_c"].median()
            seasons = means.merge(days[days["is_in_season"]]).groupby(["season", "year"])["mean_c"]
            coldest = seasons.min()[seasons.count() >= FEWEST_SEASON_DAYS]
            levels = {
                season: np.quantile(coldest[season], [0.1, 0.5, 0.9])
                if season in coldest
                else np.full(3, np.nan)
                for season in ("summer", "winter")
            }
            climates[station] = cls(
                means["date"].to_numpy("datetime64[D]"), means["mean_c"].to_numpy(), levels
            )
        return climates

    def on(self, dates: np.ndarray) -> np.ndarray:
        if not len(self.dates):
            return np.full(len(dates), MILD_C)
        return np.interp(dates.astype(int), self.dates.astype(int), self.mean_c)
