"""What a weather layout hands over: one station's days, in degrees Celsius."""

import re
from dataclasses import dataclass, replace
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
TENTHS = re.compile(r"tenths?( of)?( an?)?|(?<![\d.])(0[.,]1|1/10)(?!\d)", re.IGNORECASE)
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
    # In the file's own units, which a regression does not need to know.
    humidity: np.ndarray | None = None
    wind_speed: np.ndarray | None = None

    @classmethod
    def of(cls, station: str, days: np.ndarray, quantity: str, values: np.ndarray, unit: str) -> Self:
        """Maximums alone, or minimums."""
        blank = np.full(len(days), np.nan)
        tmax, tmin = (values, blank) if quantity == "tmax" else (blank, values)
        return cls(station, days, tmax, tmin, blank, unit)


def temperature_unit(sheet: Sheet, heading: str) -> str:
    """What the heading says, then study.yml, then what the publisher uses."""
    options = sheet.options
    said = words(heading.replace("\u2109", " F").replace("\u00ba", " "))
    stated = None
    if {"f", "degf", "fahrenheit"} & set(said) or re.search(r"[a-z]F$", heading) or said == ("tmpf",):
        stated = "F"
    elif {"c", "degc", "oc", "celsius"} & set(said) or re.search(r"[a-z]C$", heading):
        stated = "C"
    elif {"k", "kelvin"} & set(said):
        stated = "K"
    unit = stated or options.unit or options.usual.get("unit", "C")
    return f"0.1 {unit}" if TENTHS.search(heading) and not options.scale else unit


def without_codes(values: np.ndarray) -> np.ndarray:
    return np.where(np.isin(values, MISSING_CODES), np.nan, values)


def celsius(sheet: Sheet, values: np.ndarray, unit: str) -> np.ndarray:
    """`unit` may be a tenth, as in `0.1 C`, in which -99 is a temperature and not a code."""
    if scale := 0.1 if unit.startswith("0.1") else sheet.options.scale:
        values = np.round(np.where(np.abs(values) >= 999, without_codes(values), values) * scale, 9)
    values = without_codes(values)
    if unit == "C" and _is_kelvin(values[~np.isnan(values)]):
        sheet.say("note", "Temperatures are read as kelvin, by their size.")
        unit = "K"
    return (
        (values - 32) / 1.8
        if unit[-1] == "F"
        else np.round(values - 273.15, 9)
        if unit[-1] == "K"
        else values
    )


def _is_kelvin(values: np.ndarray) -> bool:
    """Tenths of a degree can be of this size too, but are whole numbers."""
    return bool(((values > 200) & (values < 335)).all() and (values % 1).any())


def daily_extremes(
    sheet: Sheet, station: str, stamps: np.ndarray, values: np.ndarray, unit: str
) -> Observations:
    """The highest and lowest of the readings on each calendar day."""
    values = celsius(sheet, values, unit)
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


def shifted(run: Observations, days: dict[str, int]) -> list[Observations]:
    """Each quantity on the day that it belongs to. Readings through the day have their own stamps."""
    if run.quarters is not None or not any(days.values()):
        return [run]
    blanks: dict[str, Any] = dict.fromkeys(("tmax", "tmin", "solar"), np.full(len(run.days), np.nan))
    # Humidity and wind go with the temperature that moves least.
    anchor = min(("tmax", "tmin"), key=lambda name: abs(days.get(name, 0)))
    others = {name: blanks["tmax"] for name in ("humidity", "wind_speed") if getattr(run, name) is not None}
    return [
        replace(
            run,
            days=run.days + days.get(name, 0),
            **blanks | ({} if name == anchor else others) | {name: getattr(run, name)},
        )
        for name in blanks
    ]


def join_runs(runs: list[Observations]) -> Observations:
    """One station's runs end to end, less the days that have nothing."""
    names = ["days", "tmax", "tmin", "solar"]
    names += [name for name in ("quarters", "humidity", "wind_speed") if getattr(runs[0], name) is not None]
    arrays = {name: np.concatenate([getattr(run, name) for run in runs]) for name in names}
    has_value = ~np.isnan([arrays["tmax"], arrays["tmin"], arrays["solar"]]).all(axis=0)
    kept: dict[str, Any] = {name: array[has_value] for name, array in arrays.items()}
    return Observations(runs[0].station, unit=runs[0].unit, **kept)
