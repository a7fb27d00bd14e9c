"""What a weather layout hands over: one station's days, in degrees Celsius."""

import re
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.text.names import words

# One bit for each six hours of the day. A day made from readings needs one in each.
WHOLE_DAY = 0b1111
HOTTEST_F = 135
# Days with a smaller range, as in a polar night, may be warmest at any hour.
CLEAR_RANGE_C, WARM_HOURS, FEWEST_DAYS = 5, range(10, 19), 30
MISSING_CODES = (-99.0, -99.9, -999.0, -999.9, -9999.0, -9999.9, 999.0, 999.9, 9999.0, 9999.9, 99999.9)


@dataclass(frozen=True)
class Observations:
    """`station` is '' when the file's name must supply it. Missing values are NaN."""

    station: str
    days: np.ndarray
    tmax: np.ndarray
    tmin: np.ndarray
    solar: np.ndarray
    unit: str = "C"
    # Set only where the extremes come from readings through the day, which other files may add to.
    quarters: np.ndarray | None = None
    # With those, the hour of each day's maximum.
    warmest_hours: np.ndarray | None = None

    @classmethod
    def of(cls, station: str, days: np.ndarray, quantity: str, values: np.ndarray, unit: str) -> Self:
        """Maximums alone, or minimums."""
        blank = np.full(len(days), np.nan)
        tmax, tmin = (values, blank) if quantity == "tmax" else (blank, values)
        return cls(station, days, tmax, tmin, blank, unit)


def temperature_unit(sheet: Sheet, heading: str, usual: str = "C") -> str:
    """What the heading says, then study.yml, then what the publisher uses."""
    said = words(heading.replace("\u2109", " F").replace("\u00ba", " "))
    stated = None
    if {"f", "degf", "fahrenheit"} & set(said) or re.search(r"[a-z]F$", heading) or said == ("tmpf",):
        stated = "F"
    elif {"c", "degc", "oc", "celsius"} & set(said) or re.search(r"[a-z]C$", heading):
        stated = "C"
    return stated or sheet.options.unit or usual


def without_codes(values: np.ndarray) -> np.ndarray:
    return np.where(np.isin(values, MISSING_CODES), np.nan, values)


def celsius(values: np.ndarray, unit: str) -> np.ndarray:
    values = without_codes(values)
    return (values - 32) / 1.8 if unit == "F" else values


def daily_extremes(station: str, stamps: np.ndarray, values: np.ndarray, unit: str) -> Observations:
    """The highest and lowest of the readings on each calendar day."""
    values = celsius(values, unit)
    stamps, values = stamps[~np.isnan(values)], values[~np.isnan(values)]
    days, places = np.unique(stamps // DAY, return_inverse=True)
    tmax, tmin, quarters = np.full(len(days), -np.inf), np.full(len(days), np.inf), np.zeros(len(days), int)
    np.maximum.at(tmax, places, values)
    np.minimum.at(tmin, places, values)
    np.bitwise_or.at(quarters, places, 1 << (stamps % DAY // (DAY // 4)))
    hours, is_warmest = np.zeros(len(days), int), values == tmax[places]
    hours[places[is_warmest]] = stamps[is_warmest] % DAY // 3600
    return Observations(station, days, tmax, tmin, np.full(len(days), np.nan), unit, quarters, hours)


def doubt_clock(sheet: Sheet, runs: list[Observations]) -> None:
    """Stamps in UTC, read as local time far from Greenwich, put the heat of the day at night."""
    hours = [
        run.warmest_hours[(run.quarters == WHOLE_DAY) & (run.tmax - run.tmin >= CLEAR_RANGE_C)]
        for run in runs
        if run.warmest_hours is not None
    ]
    by_day = np.isin(np.concatenate([[], *hours]), WARM_HOURS)
    if len(by_day) >= FEWEST_DAYS and by_day.mean() < 1 / 3:
        message = "Most days are warmest at night or early in the morning, so the clock may be wrong."
        sheet.say("warning", message, "If the stamps are UTC, set `weather.clock: utc`.")


def join_runs(runs: list[Observations]) -> Observations:
    """One station's runs end to end, less the days that have nothing."""
    names = ["days", "tmax", "tmin", "solar"] + (["quarters"] if runs[0].quarters is not None else [])
    arrays = {name: np.concatenate([getattr(run, name) for run in runs]) for name in names}
    has_value = ~np.isnan([arrays["tmax"], arrays["tmin"], arrays["solar"]]).all(axis=0)
    kept: dict[str, Any] = {name: array[has_value] for name, array in arrays.items()}
    return Observations(runs[0].station, unit=runs[0].unit, **kept)
