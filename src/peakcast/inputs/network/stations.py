"""Merge every weather file into one row for each station and day."""

from collections.abc import Iterator
from datetime import date

import numpy as np
import pyarrow as pa

from peakcast.inputs.cells.dates import DAY, EPOCH
from peakcast.inputs.cells.stamps import show_stamp
from peakcast.inputs.network.assignment import NAMESAKES, Assigned
from peakcast.inputs.network.names import Network
from peakcast.inputs.series.observations import HOTTEST_F, WHOLE_DAY
from peakcast.inputs.store.parquet import Columns, PartReader
from peakcast.problems import Problem
from peakcast.text.names import counted, quoted

QUANTITIES = ("tmax_c", "tmin_c", "solar_mj_m2")
COMPANIONS = ("humidity", "wind_speed")
SCHEMA = pa.schema(
    {"station": pa.string(), "date": pa.date32(), **dict.fromkeys(QUANTITIES + COMPANIONS, pa.float64())}
)
# Just beyond the records for the whole Earth, and the sunshine at the top of its atmosphere.
COLDEST_C, HOTTEST_C, BRIGHTEST_MJ_M2 = -90, 58, 50
FEWEST_TO_JUDGE = 30
# A record whose warmest days stay below this was in Celsius before it was converted from Fahrenheit.
COLD_SUMMER_C = 8
WIDEST_USUAL_RANGE_C = 35
TOLERANCE = 0.051


def merge_weather(
    sources: list[Assigned], network: Network, end: date | None
) -> tuple[pa.Table, list[Problem]]:
    """Sources come weakest first. The stations become known to the network."""
    reader = PartReader()
    stations: dict[str, list[tuple[Assigned, Columns]]] = {}
    for one in sorted(sources, key=lambda one: (-len(one.name), one.name)):
        network.stations.add(one.name)
    for one in sources:
        one.name = network.stations.add(one.name)
        stations.setdefault(one.name, []).append((one, reader.columns(one.part, one.source)))
    tables, problems = [SCHEMA.empty_table()], list[Problem]()
    for station, files in sorted(stations.items()):
        days, values = _merge_station(files, problems)
        kept = ~np.isnan(values).all(axis=0) & (days <= ((end or date.max) - EPOCH).days)
        companions = [_latest(files, name, days) for name in COMPANIONS]
        columns = [pa.array(column[kept], from_pandas=True) for column in (*values, *companions)]
        dates = pa.array(days[kept].astype(np.int32)).cast(pa.date32())
        tables.append(pa.table([pa.repeat(station, len(dates)), dates, *columns], schema=SCHEMA))
    return pa.concat_tables(tables).combine_chunks(), problems


def _latest(files: list[tuple[Assigned, Columns]], name: str, days: np.ndarray) -> np.ndarray:
    merged = np.full(len(days), np.nan)
    for _, columns in files:
        is_recorded = columns[name] >= 0
        merged[columns["day"][is_recorded] - days[0]] = columns[name][is_recorded]
    return merged


def _merge_station(
    files: list[tuple[Assigned, Columns]], problems: list[Problem]
) -> tuple[np.ndarray, np.ndarray]:
    """Recorded extremes are preferred to those of readings through the day, which miss the true ones."""
    first = min(int(columns["day"].min()) for _, columns in files)
    days = np.arange(first, max(int(columns["day"].max()) for _, columns in files) + 1)
    recorded, sampled = np.full((3, len(days)), np.nan), np.full((3, len(days)), np.nan)
    quarters = np.zeros(len(days), np.int16)
    for one, columns in files:
        places, values = columns["day"] - first, np.array([columns[name] for name in QUANTITIES])
        problems += _doubt_values(one, days[places], values)
        if columns["quarters"].any():
            np.fmax.at(sampled[0], places, values[0])
            np.fmin.at(sampled[1], places, values[1])
            np.bitwise_or.at(quarters, places, columns["quarters"])
        else:
            problems += _overlay(one, recorded, days, places, values)
    is_partial = (quarters != WHOLE_DAY) & (quarters > 0) & np.isnan(recorded[0])
    sampled[:, quarters != WHOLE_DAY] = np.nan
    if is_partial.any():
        message = (
            f"{quoted(files[0][0].name)} has {counted(int(is_partial.sum()), 'day')} without a reading in "
            "each six hours, which give no maximum or minimum."
        )
        is_most = is_partial.sum() > (quarters == WHOLE_DAY).sum()
        remedy = "Supply daily `tmax` and `tmin`, or readings through the day." if is_most else ""
        problems.append(
            Problem(files[0][0].place, message, remedy, severity="warning" if is_most else "note")
        )
    is_paired = ~np.isnan(recorded[:2]).any(axis=0)
    if (recorded[0] < recorded[1]).sum() > is_paired.sum() / 2:
        message = f"{quoted(files[0][0].name)} has minimums above its maximums on most days."
        problems.append(
            Problem(files[-1][0].place, message, "Swap the headings, or name each under `weather.columns`.")
        )
    return days, np.where(np.isnan(recorded), sampled, recorded)


def _overlay(
    one: Assigned, merged: np.ndarray, days: np.ndarray, places: np.ndarray, values: np.ndarray
) -> Iterator[Problem]:
    earlier = merged[:, places]
    for target, column in zip(merged, values, strict=True):
        rows = np.flatnonzero(~np.isnan(column))[::-1]
        last = rows[np.unique(places[rows], return_index=True)[1]]
        target[places[last]] = column[last]
    within = np.unique(places[(np.abs(merged[:, places] - values) > TOLERANCE).any(axis=0)])
    across = np.unique(places[(np.abs(earlier - values) > TOLERANCE).any(axis=0)])
    for clashes, where, rule in ((within, "", "later row"), (across, " from another file's", "file")):
        if len(clashes) == 0:
            continue
        message = (
            f"{quoted(one.name)} has different values{where} on {counted(len(clashes), 'day')}, "
            f"the first {show_stamp(days[clashes[0]] * DAY)[:10]}."
        )
        if not where and len(clashes) >= max(10, len(np.unique(places)) / 2):
            remedy = "If a column tells the stations apart, name it as `weather.columns.station`."
            yield Problem(one.place, message, remedy)
        else:
            apart = NAMESAKES.format("weather") if where and len(clashes) >= len(places) / 2 else ""
            used = "The later row is used." if rule == "later row" else "This file's are used."
            yield Problem(
                one.place,
                f"{message} {used}",
                f"Remove any that are wrong. {apart}".strip(),
                severity="warning",
            )


def _doubt_values(one: Assigned, days: np.ndarray, values: np.ndarray) -> Iterator[Problem]:
    """Blanks impossible values, in place, unless they are so many that the unit is the likely cause."""
    name, temperatures = quoted(one.name), values[:2]
    filled = temperatures[~np.isnan(temperatures)]
    is_impossible = (values < [[COLDEST_C], [COLDEST_C], [0]]) | (
        values > [[HOTTEST_C], [HOTTEST_C], [BRIGHTEST_MJ_M2]]
    )
    if len(filled) >= FEWEST_TO_JUDGE and (filled >= HOTTEST_F).mean() > 0.1:
        message = f"{name} reaches {np.percentile(filled, 99):.0f} C, which looks like tenths or kelvin."
        is_kelvin = filled.min() > 200 and bool((filled % 1).any())
        mend = one.options.mend(unit="K") if is_kelvin else one.options.mend(scale=0.1)
        yield Problem(one.place, message, f"Set `scale: 0.1` for tenths, or `unit: K` for kelvin. {mend}")
        return
    ranges = (ranges := values[0] - values[1])[~np.isnan(ranges)]
    if len(ranges) >= 5 and np.median(ranges) > WIDEST_USUAL_RANGE_C and not (filled % 1).any():
        message = f"{name} ranges over {np.median(ranges):.0f} degrees on most days, which looks like tenths."
        yield Problem(
            one.place, message, f"If so, scale them. {one.options.mend(scale=0.1)}", severity="warning"
        )
    if one.source.unit == "C" and ((filled > HOTTEST_C) & (filled < HOTTEST_F)).sum() > 0.02 * len(filled):
        message = (
            f"{name} reaches {np.percentile(filled, 99):.0f} degrees, which looks like Fahrenheit "
            "read as Celsius."
        )
        yield Problem(one.place, message, "Set `weather.unit: F`.", severity="warning")
        is_impossible[:2] &= (temperatures >= HOTTEST_F) | (temperatures < COLDEST_C)
    elif (
        one.source.unit == "F"
        and len(days) >= 365
        and len(filled)
        and np.percentile(filled, 99) < COLD_SUMMER_C
    ):
        message = (
            f"{name} is hardly ever above {COLD_SUMMER_C} C, which looks like Celsius read as Fahrenheit."
        )
        yield Problem(one.place, message, "Set `weather.unit: C`.", severity="warning")
    if is_impossible.any():
        row = int(is_impossible.any(axis=0).argmax())
        message = (
            f"{name} has {counted(int(is_impossible.sum()), 'impossible value')}, taken as missing; "
            "the first is "
            f"{values[:, row][is_impossible[:, row]][0]:.5g} on {show_stamp(days[row] * DAY)[:10]}."
        )
        remedy = "Temperatures must be in degrees, not tenths or kelvin, and solar exposure in MJ/m2."
        yield Problem(one.place, message, remedy, severity="warning")
        values[is_impossible] = np.nan
