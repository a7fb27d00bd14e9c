"""Every month's level of demand in normal weather, as it was known at each origin."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg import block_diag

from peakcast.execution import Runner

MONTH_COLUMNS = {"series_id": "text", "season": "text", "origin_year": "integer", "monthly_mw": "doubles"}
LONGEST_MONTH = 31
MIN_DAYS = 8
# The response is fitted to this many months around each one.
POOLED_MONTHS = 36
# It is a line through each band of temperatures. Fixed bands need no knowledge of later weather.
BAND_DEGREES = 4.0
BANDS = np.arange(-20, 40, BAND_DEGREES)
MAXIMUM_WEIGHT = 0.6
COOLING_ABOVE, HEATING_BELOW = 18.0, 15.0
# In degrees squared: a band with few days takes its neighbours' slope.
BEND_PENALTY = 20.0


@dataclass(frozen=True)
class MonthsTask:
    series_id: str
    mw: np.ndarray
    """Months by days. NaN on days that cannot be used."""
    origins: tuple[tuple[str, int, str, int], ...]
    """Each origin's season, year, station, and the last month that it knows."""


def monthly_levels(
    daily: pd.DataFrame, weather: pd.DataFrame, origins: pd.DataFrame, years: int, runner: Runner
) -> pd.DataFrame:
    """For each series and origin, `years` of monthly levels, newest first; NaN where there is none.

    `daily` has series_id, date and mw. `origins` has series_id, season, origin_year, station and last_month.
    """
    if daily.empty or origins.empty:
        return pd.DataFrame(columns=list(MONTH_COLUMNS))
    month, day = _month_and_day(daily["date"])
    last_month, _ = _month_and_day(origins["last_month"])
    first = min(month.min(), last_month.min())
    months = np.arange(first, max(month.max(), last_month.max()) + 1)
    codes, names = pd.factorize(daily["series_id"], sort=True)
    mw = np.full((len(names), len(months), LONGEST_MONTH), np.nan)
    mw[codes, month - first, day] = daily["mw"].to_numpy(float)

    wanted: dict[str, list[tuple[str, int, str, int]]] = {}
    rows = origins[["series_id", "season", "origin_year", "station"]].assign(last=last_month - first)
    for series_id, *origin in sorted(rows.to_numpy().tolist()):
        wanted.setdefault(series_id, []).append(tuple(origin))
    tasks = [
        MonthsTask(name, own, tuple(wanted[name]))
        for name, own in zip(names, mw, strict=True)
        if name in wanted
    ]
    terms = {
        str(station): _weather_terms(record, months)
        for station, record in weather[weather["station"].isin(origins["station"])].groupby("station")
    }
    return runner.fit(series_months, tasks, terms, years)


def series_months(task: MonthsTask, terms: dict[str, np.ndarray], years: int) -> pd.DataFrame:
    fits = {station: _Months.of(task.mw, terms[station]) for station in {each[2] for each in task.origins}}
    rows = [
        (task.series_id, season, year, fits[station].levels(last, years))
        for season, year, station, last in task.origins
    ]
    return pd.DataFrame(rows, columns=list(MONTH_COLUMNS))


@dataclass(frozen=True)
class _Months:
    """One series with one station. No month's figures depend on a later month."""

    mw: np.ndarray
    """The typical day, in the month's own mean weather."""
    weather: np.ndarray
    slopes: np.ndarray
    """The response over the pooled months that end with this one."""

    @classmethod
    def of(cls, mw: np.ndarray, terms: np.ndarray) -> "_Months":
        is_used = np.isfinite(mw) & np.isfinite(terms).all(axis=2)
        days = is_used.sum(axis=1)
        values = np.where(is_used[..., None], np.dstack([terms, mw]), 0)
        means = values.sum(axis=1) / days.clip(1)[:, None]
        # Days are compared within their month, so growth and transfers are not mistaken for weather.
        centred = (values - means[:, None]) * is_used[..., None]
        moments = (centred[..., :-1].transpose(0, 2, 1) @ centred).cumsum(axis=0)
        moments[POOLED_MONTHS:] -= moments[:-POOLED_MONTHS].copy()
        bends = np.diff(np.eye(len(BANDS)), axis=0)
        others = terms.shape[2] - len(BANDS)
        penalty = block_diag(BEND_PENALTY * bends.T @ bends, np.zeros((others, others))) + np.eye(
            terms.shape[2]
        )
        slopes = np.linalg.solve(moments[..., :-1] + penalty, moments[..., -1:])

        errors = np.sort(np.where(is_used, centred[..., -1] - (centred[..., :-1] @ slopes)[..., 0], np.nan))
        middle = np.take_along_axis(errors, np.column_stack([(days - 1) // 2, days // 2]), axis=1).mean(
            axis=1
        )
        return cls(np.where(days >= MIN_DAYS, means[:, -1] + middle, np.nan), means[:, :-1], slopes[..., 0])

    def levels(self, last: int, years: int) -> np.ndarray:
        """Normal weather is the mean of the same calendar month over these years."""
        month = (last - np.arange(12 * years)).reshape(years, 12)
        mw = np.where(month >= 0, self.mw[month.clip(0)], np.nan)
        is_known, weather = np.isfinite(mw)[..., None], self.weather[month.clip(0)]
        normal = (weather * is_known).sum(axis=0) / is_known.sum(axis=0).clip(1)
        slopes = self.slopes[(month + POOLED_MONTHS // 2).clip(0, last)]
        return (mw + ((normal - weather) * slopes).sum(axis=2)).ravel()


def _weather_terms(record: pd.DataFrame, months: np.ndarray) -> np.ndarray:
    """Months by days by terms. A short month runs into the next, on days that have no demand."""
    record = record.set_index(record["date"].to_numpy().astype("datetime64[D]"))
    dates = months.astype("datetime64[M]").astype("datetime64[D]")[:, None] + np.arange(LONGEST_MONTH)
    today, *before = (
        record.reindex(dates.ravel() - lag)[["tmax_c", "tmin_c"]].to_numpy(float) for lag in range(3)
    )
    (tmax, tmin), tmean = today.T, today.mean(axis=1)
    previous = np.mean(before, axis=(0, 2))
    previous = np.where(np.isnan(previous), tmean, previous)
    felt = MAXIMUM_WEIGHT * tmax + (1 - MAXIMUM_WEIGHT) * tmin
    terms = [
        *np.clip(felt - BANDS[:, None], 0, BAND_DEGREES),
        np.maximum(previous - COOLING_ABOVE, 0),
        np.maximum(HEATING_BELOW - previous, 0),
        (tmax - tmin) * (tmean > COOLING_ABOVE),
        (tmax - tmin) * (tmean <= COOLING_ABOVE),
    ]
    return np.stack(terms, axis=1).reshape(len(months), LONGEST_MONTH, -1)


def _month_and_day(dates: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    days = dates.to_numpy().astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    return months.astype(int), (days - months).astype(int)
