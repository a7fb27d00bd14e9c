"""Temperatures through the day, as a row a reading, a column a station or a row a day."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.stamps import BLANK, parse_stamps
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.demand import column_a_series, row_a_day
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import Timed
from peakcast.inputs.layouts.time_headings import find_date_columns, find_time_columns
from peakcast.inputs.layouts.weather import daily
from peakcast.inputs.layouts.weather.daily import STATIONS, bare_heading
from peakcast.inputs.options import Options
from peakcast.inputs.series.clocks import to_local
from peakcast.inputs.series.finishing import MANY_CONFLICTS
from peakcast.inputs.series.intervals import period_minutes
from peakcast.inputs.series.observations import Observations, daily_extremes, temperature_unit
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import tidy, words

TEMPERATURE = re.compile(
    r"(outdoor|ambient|hourly)?(drybulb|(drybulb)?(t|temp|temperature|tmp)[cf]?)|t2m|value"
)
OTHER_WEATHER = re.compile(
    r"rain(fall)?|precip.*|prcp|wind(speed|dir.*)?|humidity|rh|pressure|dew(point)?|cloud|[mk]wh?|load|demand|mean|avg"
)
UNIT_SUFFIX = re.compile(r"[ _]*(\(.*\)|\u00b0[CF])$")


def _temperature_column(header: Header, options: Options) -> int | None:
    fitting = (index for index, cell in enumerate(header.cells) if TEMPERATURE.fullmatch(bare_heading(cell)))
    mapped = cols.find_column(header, options, "temperature")
    return next(fitting, None) if mapped is None else mapped


def has_times_of_day(header: Header, options: Options) -> bool:
    times = find_time_columns(header, options)
    if times is None or times.time is not None:
        return times is not None
    stamps = parse_stamps(pa.array(header.examples(times.day[0]), pa.string()), Conventions(options)).seconds
    days = stamps[stamps != BLANK] // DAY
    return (
        len(times.day) == 1
        and len(np.unique(days)) < len(days)
        and bool((stamps[stamps != BLANK] % DAY).any())
    )


def _has_one_row_a_day(header: Header, options: Options) -> bool:
    """Then a column of times says when the maximum came, and does not stamp the row."""
    times = find_time_columns(header, options)
    if times is None or times.time is None:
        return False
    columns = [*times.day, cols.find_column(header, options, "station", STATIONS)]
    days = {tuple(cell for index, cell in enumerate(row) if index in columns) for row in header.sample}
    return len(days) == len(header.sample)


def _local_stamps(sheet: Sheet, timed: Timed) -> np.ndarray:
    """Days are local days, whatever clock the stamps were on."""
    stamps, zone = timed.stamps, sheet.options.time_zone
    if timed.marks == "period":
        periods = stamps % DAY
        minutes = period_minutes(int(periods.max())) or 60
        stamps = stamps - periods + np.minimum((periods - min(1, periods.min())) * minutes * 60, DAY - 1)
    return to_local(stamps, timed.clock, zone)


def _is_long(header: Header, options: Options) -> bool:
    column = _temperature_column(header, options)
    if column is None or not find_time_columns(header, options):
        return False
    has_extremes = daily.recognises(header, options)
    if has_extremes and _has_one_row_a_day(header, options):
        return False
    return has_times_of_day(header, options) or (not has_extremes and header.keys[column] != "value")


def _read_long(sheet: Sheet, header: Header) -> Iterator[Observations]:
    times, column = find_time_columns(header, sheet.options), _temperature_column(header, sheet.options)
    assert times and column is not None
    station = cols.find_column(header, sheet.options, "station", STATIONS)
    cols.doubt_mapping(sheet, header)
    unit = temperature_unit(sheet, header.cells[column])
    for timed in times.read(sheet, header, [column]):
        stamps, values = _local_stamps(sheet, timed), timed.values[0]
        for (name,), rows in timed.named_groups(sheet, header, [station]):
            _refuse_mixed_stations(sheet, header, timed.stamps[rows], values[rows], [*times.used, column])
            yield daily_extremes(sheet, name, stamps[rows], values[rows], unit)
    # Some files have rows that sum the day up, among those of its hours.
    if "tmax" in sheet.options.columns and "temperature" in sheet.options.columns:
        yield from daily.read(sheet, header)


def _refuse_mixed_stations(
    sheet: Sheet, header: Header, stamps: np.ndarray, values: np.ndarray, used: list[int]
) -> None:
    pairs = np.unique(np.column_stack([stamps, values])[~np.isnan(values)], axis=0)
    times = len(np.unique(pairs[:, 0]))
    if len(pairs) - times >= max(MANY_CONFLICTS, times / 2):
        others = [at for at in range(len(header.cells)) if at not in used and header.cells[at]]
        labels = [at for at in others if not any("." in cell for cell in header.examples(at))]
        likely = max(labels or others, key=lambda at: len(set(header.examples(at))) > 1, default=None)
        mend = {} if likely is None else {"columns": {"station": header.cells[likely]}}
        message = "Most stamps have several temperatures, as if the file held several stations."
        sheet.refuse(message, "Name the column that tells them apart.", None, **mend)


def _is_wide(header: Header, options: Options) -> bool:
    if (
        any(OTHER_WEATHER.fullmatch(word) for cell in header.cells for word in words(cell))
        or header.find(STATIONS) is not None
    ):
        return False
    return column_a_series.recognises(header, options) and has_times_of_day(header, options)


def _read_wide(sheet: Sheet, header: Header) -> Iterator[Observations]:
    times = find_time_columns(header, sheet.options)
    assert times
    columns = column_a_series.series_columns(header, sheet.options, times)[0]
    cols.refuse_twins(sheet, header, columns)
    for timed in times.read(sheet, header, columns):
        stamps = _local_stamps(sheet, timed)
        for column, values in zip(columns, timed.values, strict=True):
            heading = header.cells[column]
            unit = temperature_unit(sheet, found[0] if (found := UNIT_SUFFIX.search(heading)) else "")
            yield daily_extremes(sheet, tidy(UNIT_SUFFIX.sub("", heading)), stamps, values, unit)


def _read_day_rows(sheet: Sheet, header: Header) -> Iterator[Observations]:
    day = row_a_day.day_columns(sheet, header)
    times = find_date_columns(header, sheet.options)
    assert times
    station = cols.find_column(header, sheet.options, "station", STATIONS)
    unit = temperature_unit(sheet, "")
    into_day = np.minimum(np.arange(len(day.columns)) * day.minutes * 60, DAY - 1)
    for timed in times.read(sheet, header, day.columns):
        for (name,), rows in timed.named_groups(sheet, header, [station]):
            stamps = (timed.stamps[rows] // DAY * DAY)[:, None] + into_day
            yield daily_extremes(sheet, name, stamps.ravel(), timed.values[:, rows].T.ravel(), unit)


DAY_ROWS = Layout("temperatures, a row a day", row_a_day.recognises, _read_day_rows)
LONG = Layout("temperatures, a row a reading", _is_long, _read_long)
WIDE = Layout("temperatures, a column a station", _is_wide, _read_wide)
