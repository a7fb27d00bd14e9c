"""Whether the study has the inputs that it needs, and weather for the days of its demand."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs.cells.dates import DAY, EPOCH
from peakcast.inputs.files.discovery import Found
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.registers.reading import Table
from peakcast.inputs.store.parquet import PartReader
from peakcast.problems import Problem, Severity
from peakcast.settings import Settings
from peakcast.settings.loading import STUDY_FILE
from peakcast.text.names import counted, quoted

YEAR_DAYS = 365
UNBROKEN_SHARE = 0.9


def missing_inputs(
    found: Found, sources: list[Assigned], tables: dict[str, Table], failed: set[str], settings: Settings
) -> Iterator[Problem]:
    """`failed` has the roles with a file that could not be read, which explains a lack well enough."""
    roles = {one.role for one in sources} | failed
    if "max_demand" in settings.outputs:
        needs = {"meter": "interval demand for the connection points", "weather": "daily temperatures"}
    else:
        has_energy = tables["sector_energy"].rows or tables["sector_energy"].is_unreadable
        needs = {} if has_energy else {"meter": "interval demand, or add sector_energy.csv to the study"}
    for role, content in needs.items():
        if role not in roles:
            message = "The folder holds no readings." if role in found.folders else "The folder is missing."
            yield Problem(f"{role}/", message, f"Put in it {content}.")


def weather_coverage(weather: pa.Table, sources: list[Assigned], settings: Settings) -> Iterator[Problem]:
    meters = [one for one in sources if one.role == "meter"]
    if not meters:
        return
    first = min(one.source.first_at for one in meters) // DAY
    last = (max(one.source.last_at for one in meters) - 1) // DAY
    if settings.history_end and (last := min(last, (settings.history_end - EPOCH).days)) < first:
        message = f"`history_end` ({settings.history_end}) is before the first reading ({_day(first)})."
        yield Problem(STUDY_FILE, message, "Move it later, or remove it.")
        return
    stations = {one.name: one.place for one in sources if one.role == "weather"}
    if "max_demand" not in settings.outputs or not stations:
        return
    demand_days = _metered_days(meters, first, last)
    observed = weather.filter(pc.is_valid(weather["tmax_c"]))
    days = observed["date"].cast(pa.int32()).to_numpy()
    is_covered = np.isin(demand_days, days)
    if is_covered[-YEAR_DAYS:].mean() < settings.weather.min_coverage or not is_covered.any():
        span = (
            f"runs from {_day(days.min())} to {_day(days.max())}"
            if len(days)
            else "has no maximum temperatures"
        )
        remedy = "Add weather for those dates"
        if is_covered.any() and not is_covered[-1]:
            remedy += f", or set `history_end: {_day(demand_days[is_covered][-1])}`"
        message = (
            f"The weather does not cover the demand: it {span}, and demand from {_day(first)} to "
            f"{_day(last)}."
        )
        yield Problem("weather/", message, f"{remedy}.")
        return
    if (~is_covered).sum() > settings.weather.closed_after_days:
        message = (
            f"No station has weather for {counted(int((~is_covered).sum()), 'day')} of demand, "
            f"the first {_day(demand_days[~is_covered][0])}."
        )
        yield Problem(
            "weather/", message, "Seasons without weather are not used; add it.", severity="warning"
        )
    yield from _doubt_stations(weather, stations, last, settings)


def _metered_days(meters: list[Assigned], first: int, last: int) -> np.ndarray:
    """A file of winters alone spans the summers between them, which need no weather."""
    is_metered, reader = np.zeros(last - first + 1, bool), PartReader()
    for one in sorted(meters, key=lambda one: -one.source.minutes_covered):
        source = one.source
        span = slice(source.first_at // DAY - first, (source.last_at - 1) // DAY - first + 1)
        if source.minutes_covered * 60 >= UNBROKEN_SHARE * (source.last_at - source.first_at):
            is_metered[span] = True
        elif not is_metered[span].all():
            days = reader.readings(one.part, source).starts // DAY
            is_metered[days[days <= last] - first] = True
    return np.flatnonzero(is_metered) + first


def _doubt_stations(
    weather: pa.Table, places: dict[str, str], last: int, settings: Settings
) -> Iterator[Problem]:
    counts = weather.group_by("station", use_threads=False).aggregate(
        [("tmax_c", "count"), ("tmin_c", "count")]
    )
    for row in counts.to_pylist():
        if bool(row["tmax_c_count"]) != bool(row["tmin_c_count"]):
            lacking = "minimum" if row["tmax_c_count"] else "maximum"
            is_elsewhere = weather[f"t{lacking[:3]}_c"].null_count < len(weather)
            severity: Severity = "warning" if is_elsewhere else "error"
            message = f"Station {quoted(row['station'])} has no {lacking} temperatures."
            yield Problem(
                places[row["station"]], message, "Add them; the method needs both.", severity=severity
            )
    ends = weather.filter(pc.is_valid(weather["tmax_c"])).group_by("station", use_threads=False)
    for row in ends.aggregate([("date", "max")]).to_pylist():
        if (row["date_max"] - EPOCH).days < last - settings.weather.closed_after_days:
            message = (
                f"Station {quoted(row['station'])} seems to have closed: its record ends on "
                f"{row['date_max']}, and demand runs to {_day(last)}."
            )
            remedy = "Add the station that replaced it, or a later download."
            yield Problem(places[row["station"]], message, remedy, severity="warning")


def _day(number: int) -> str:
    return str(EPOCH + timedelta(int(number)))
