"""Write the demo as the files that any study would have."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from peakcast.demo import load, network
from peakcast.demo.climate import weather
from peakcast.demo.economy import write_economy
from peakcast.demo.network import CHANGES, NEW_POINT, POINTS
from peakcast.demo.truth import true_peak_day_mw

STUDY_YML = """\
# An invented network. No place, load or forecast here is real.
name: Demo network (invented data)
time_zone: Australia/Sydney
holidays: AU-NSW
meter:
  clock: standard
  timestamps: interval_end
"""


def write_demo(folder: Path) -> None:
    """Thirteen metered points over twelve years, in two regions. `study.yml` is written last."""
    write_weather(folder)
    _write_meters(folder)
    _write_generation(folder)
    for name, rows in {
        "connection_points": _register(),
        "pv_capacity": _pv_capacity(),
        "block_loads": _block_loads(),
        "transfers": _transfers(),
        "adjustments": _adjustments(),
        "overrides": _overrides(),
        "system_forecast": _system_forecast(),
    }.items():
        pd.DataFrame(rows, dtype=object).to_csv(folder / f"{name}.csv", index=False)
    (folder / "ratings.csv").write_text(network.RATINGS_CSV, encoding="utf-8")
    write_economy(folder)
    (folder / "study.yml").write_text(STUDY_YML, encoding="utf-8")


def write_weather(folder: Path) -> None:
    (folder / "weather").mkdir(parents=True, exist_ok=True)
    for station, days in weather().items():
        # One station has a gap, for imputation to fill.
        observed = days.drop(pd.date_range("2016-01-10", "2016-02-05")) if station == "Ridge" else days
        observed[["tmax", "tmin"]].to_csv(folder / "weather" / f"{station}.csv")


def half_hours(mw: np.ndarray) -> pd.Series:
    """A day-by-half-hour array as a series stamped at each interval's end."""
    ends = pd.date_range(f"{network.FIRST_DAY} 00:30", periods=mw.size, freq="30min", unit="s")
    return pd.Series(mw.ravel().round(3) + 0.0, index=ends)


def write_readings(path: Path, owner_column: str, owner: str, readings: pd.Series) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    columns = {
        owner_column: pa.repeat(owner, len(readings)),
        "timestamp": readings.index.to_numpy(),
        "mw": readings.to_numpy(),
    }
    with path.open("wb") as file:
        file.write(f"{','.join(columns)}\n".encode())
        csv.write_csv(pa.table(columns), file, csv.WriteOptions(include_header=False, quoting_style="none"))


def _write_meters(folder: Path) -> None:
    for point in POINTS:
        readings = half_hours(load.metered_mw(point))
        if point.name == network.SPIKE[0]:
            readings[network.SPIKE[1]] = network.SPIKE[2]
        if point.name == network.OUTAGE[0]:
            readings[pd.Series(readings.index.normalize(), readings.index).between(*network.OUTAGE[1:])] = 0.0
        if former := network.FORMER_NAMES.get(point.name):
            is_early = readings.index <= network.RENAMED_ON
            write_readings(folder / "meter" / f"{former}.csv", "connection_point", former, readings[is_early])
            readings = readings[~is_early]
        write_readings(folder / "meter" / f"{point.name}.csv", "connection_point", point.name, readings)


def _write_generation(folder: Path) -> None:
    capacity = np.sum([load.pv_capacity_mw(point, load.history_dates()) for point in POINTS], axis=0)
    trace = half_hours(capacity[:, None] * load.pv_per_mw())
    write_readings(folder / "pv" / "Harbour.csv", "region", "Harbour", trace)
    for point in POINTS:
        if point.generator_mw:
            path = folder / "embedded_generation" / f"{point.name}.csv"
            write_readings(path, "connection_point", point.name, half_hours(load.generator_mw(point)))


Rows = list[dict[str, object]]


def _register() -> Rows:
    households = {"residential": 400, "mixed": 250, "commercial": 30, "industrial": 0}
    rows: Rows = [
        {
            "connection_point": point.name,
            "region": point.region,
            "area": point.area,
            "load_class": point.load_class,
            "aliases": network.FORMER_NAMES.get(point.name),
            "customers": 1 if point.load_class == "industrial" else round(point.base_mw * 450),
            "residential_customers": round(point.base_mw * households[point.load_class]),
            "rating_mva": point.rating_mva,
            "power_factor": 0.95,
        }
        for point in POINTS
    ]
    new = {"connection_point": NEW_POINT, "region": "Harbour", "area": "Coast", "load_class": "rail"}
    rows.append({**new, "rating_mva": 25})
    rows += [{"connection_point": name, "region": "Harbour"} for name in network.BULK_SUPPLY]
    parents = {child: name for name, children in network.BULK_SUPPLY.items() for child in children}
    for row in rows:
        name = str(row["connection_point"])
        row["latitude"], row["longitude"] = network.PLACES[name]
        row["parent"] = parents.get(name)
    return rows


def _pv_capacity() -> Rows:
    return [
        {"connection_point": point.name, "date": day, "mw": mw} for point in POINTS for day, mw in point.pv_mw
    ]


def _block_loads() -> Rows:
    return [
        {
            "connection_point": change.point,
            "start_date": change.start,
            "end_date": None,
            "mw": change.mw,
            "season": None,
            "probability": change.probability,
            "scenario": change.scenario,
            "description": change.description,
        }
        for change in CHANGES
        if change.is_registered and not change.source
    ]


def _transfers() -> Rows:
    return [
        {
            "from_point": change.source,
            "to_point": change.point,
            "start_date": change.start,
            "end_date": None,
            "mw": change.mw,
            "season": None,
            "description": change.description,
        }
        for change in CHANGES
        if change.is_registered and change.source
    ]


def _adjustments() -> Rows:
    # Efficiency has saved 0.2 MW more each year; from 2025 a new standard makes that 0.5.
    efficiency = [
        (
            None,
            "Harbour",
            "energy_efficiency",
            year,
            round(0.2 * (year - 2012) + 0.3 * max(year - 2024, 0), 1),
        )
        for year in range(2013, 2035)
    ]
    others = [
        ("Birch Hill", None, "demand_management", 2027, 1.5),
        (None, "Harbour", "electric_vehicles", 2024, 1),
        (None, "Harbour", "electric_vehicles", 2034, 9),
        ("Alder Bay", None, "batteries", 2024, 0.5),
        ("Alder Bay", None, "batteries", 2034, 3),
    ]
    columns = ("connection_point", "region", "kind", "year", "mw")
    return [dict(zip(columns, row, strict=True)) for row in [*efficiency, *others]]


def _overrides() -> Rows:
    reason = "The estate is a third built, and three seasons are too few to show its growth."
    return [{"connection_point": "Kestrel Rise", "growth_rate": 0.03, "reason": reason}]


def _system_forecast() -> Rows:
    """Harbour's true peak. Inland has no system forecast, so it takes the top-down model's."""
    harbour = [point for point in POINTS if point.region == "Harbour"]
    rows: Rows = []
    for season, years in {"summer": range(2025, 2035), "winter": range(2024, 2034)}.items():
        for year in years:
            new_mw = load.changes_mw(
                NEW_POINT, pd.DatetimeIndex([f"{year}-{1 if season == 'summer' else 7}-15"])
            )
            for poe in (10, 50, 90):
                day = np.sum([true_peak_day_mw(point, season, year, poe) for point in harbour], axis=0)
                key = {"region": "Harbour", "season": season, "year": year, "scenario": "medium", "poe": poe}
                rows.append({**key, "mw": round(day.max() + new_mw[0], 1)})
    return rows
