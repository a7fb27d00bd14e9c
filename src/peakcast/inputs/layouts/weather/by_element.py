"""Daily weather by element: NOAA's GHCN files in each of their forms, and any table with a row an element."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.distinct import parse_distinct
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_headings import find_date_columns
from peakcast.inputs.layouts.weather.daily import MORNING, STATIONS, quantity_named, warn_of_morning
from peakcast.inputs.layouts.weather.sub_daily import has_times_of_day
from peakcast.inputs.options import Options
from peakcast.inputs.series.observations import HOTTEST_F, Observations, celsius, temperature_unit
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.text.names import counted, listed, vocabulary

ELEMENTS = vocabulary("element datatype variable parameter")
VALUES = vocabulary("data_value value")
UNITS = vocabulary("unit units")
GHCN_STATION = re.compile(
    r"(GHCND:)?[A-Z]{2}(?=.*\d.*\d.*\d)[01CEMNPRSW][0-9A-Z]{8}|(GHCND:)?[A-Z]{2}[0-9A-Z]{5}\d{4}"
)
# The network's own files of one station, which are in tenths, open with these columns.
RAW_HEADINGS = ["station", "date", "latitude", "longitude", "elevation", "name"]


def _station(header: Header, options: Options) -> int | None:
    return cols.find_column(header, options, "station", (*STATIONS, "id"))


def _is_ghcn(header: Header, options: Options) -> bool:
    station = _station(header, options)
    names = [] if station is None else header.examples(station)
    if not (names and GHCN_STATION.fullmatch(names[0])) or header.find(UNITS) is not None:
        return False
    has_columns = bool({"TMAX", "TMIN"} & set(header.cells)) and bool(find_date_columns(header, options))
    return has_columns or _has_element_rows(header, options)


def _has_element_rows(header: Header, options: Options) -> bool:
    is_shaped = header.find(ELEMENTS) is not None and header.find(VALUES) is not None
    return is_shaped and find_date_columns(header, options) is not None


def _is_by_element(header: Header, options: Options) -> bool:
    return _has_element_rows(header, options) and not has_times_of_day(header, options)


def _as_written(sheet: Sheet, header: Header) -> Iterator[Observations]:
    """Runs of one element each, not yet converted. `unit` is the text that may state one."""
    times, station = find_date_columns(header, sheet.options), _station(header, sheet.options)
    assert times
    element = header.find(ELEMENTS) if _has_element_rows(header, sheet.options) else None
    headings = (
        [header.find(VALUES)] if element is not None else [header.find([key]) for key in ("tmax", "tmin")]
    )
    columns = [column for column in headings if column is not None]
    units, failures = header.find(UNITS), 0
    hour = header.find(["obstime"])
    if hour is not None and not sheet.options.day_shift and _is_read_in_mornings(header, hour):
        warn_of_morning(sheet)
    unread, is_any_read = set[str](), False
    for timed in times.read(sheet, header, columns):
        for column, values in zip(columns, timed.values, strict=True):
            has_failed = _failed_checks(header, timed.block, column)
            for (name, label, unit), rows in timed.named_groups(sheet, header, [station, element, units]):
                label = label if element is not None else header.cells[column]
                if (quantity := quantity_named(label)) not in ("tmax", "tmin"):
                    unread.add(label)
                    continue
                is_any_read = True
                failures += int(has_failed[rows].sum())
                own = np.where(has_failed[rows], np.nan, values[rows])
                yield Observations.of(
                    name.removeprefix("GHCND:"), timed.stamps[rows] // DAY, quantity, own, unit or label
                )
    if unread and not is_any_read:
        remedy = "Call the daily extremes `tmax` and `tmin`."
        sheet.say("warning", f"No element is a maximum or minimum, only {listed(sorted(unread))}.", remedy)
    if failures:
        sheet.say("note", f"Left out {counted(failures, 'value')} that failed NOAA's quality checks.")


def _is_read_in_mornings(header: Header, column: int) -> bool:
    rows = [row for row in header.sample if "TMAX" in row and column < len(row)]
    return bool(rows) and all(MORNING.match(row[column]) for row in rows)


def _failed_checks(header: Header, block: Block, column: int) -> np.ndarray:
    """The quality flag has a column of its own, or is the second of a value's attributes."""
    if (flag := header.find(["qflag"])) is not None:
        return parse_distinct(block.columns[flag], lambda text: bool(text.strip()), False, bool)[0]
    if (flag := header.find([f"{header.keys[column]}attributes", "attributes"])) is not None:
        return parse_distinct(
            block.columns[flag], lambda text: bool(re.match(r"[^,]*,\w", text)), False, bool
        )[0]
    return np.zeros(len(block), bool)


def _in_celsius(sheet: Sheet, run: Observations, unit: str, per_degree: int = 1) -> Observations:
    tmax, tmin = (celsius(sheet, values / per_degree, unit) for values in (run.tmax, run.tmin))
    return replace(run, tmax=tmax, tmin=tmin, unit=unit)


def _read_by_element(sheet: Sheet, header: Header) -> Iterator[Observations]:
    return (_in_celsius(sheet, run, temperature_unit(sheet, run.unit)) for run in _as_written(sheet, header))


def _read_ghcn(sheet: Sheet, header: Header) -> Iterator[Observations]:
    """NOAA serves three units unstated: tenths of Celsius, Celsius to a decimal and whole Fahrenheit."""
    runs = list(_as_written(sheet, header))
    values = np.concatenate([np.zeros(0), *(np.fmax(run.tmax, run.tmin) for run in runs)])
    values = values[np.abs(values) < 999]
    is_whole = bool((values % 1 == 0).all())
    is_raw = header.has("qflag") or header.keys[: len(RAW_HEADINGS)] == RAW_HEADINGS
    if is_whole and (
        is_raw or sheet.options.scale or (np.abs(values) > HOTTEST_F).sum() > 0.02 * len(values)
    ):
        sheet.say("note", "Temperatures are read as tenths of a degree Celsius.")
        return (_in_celsius(sheet, run, "C", 1 if sheet.options.scale else 10) for run in runs)
    if is_whole and not sheet.options.unit:
        remedy = "If they are Celsius, set `weather.unit: C`."
        sheet.say("note", "Temperatures are whole numbers, and so are read as NOAA's Fahrenheit.", remedy)
    return (_in_celsius(sheet, run, sheet.options.unit or ("F" if is_whole else "C")) for run in runs)


GHCN = Layout("NOAA GHCN daily", _is_ghcn, _read_ghcn)
BY_ELEMENT = Layout("daily weather, a row an element", _is_by_element, _read_by_element)
