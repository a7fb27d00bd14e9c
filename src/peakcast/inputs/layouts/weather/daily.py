"""A row for each day, with its extremes in columns; and ACORN-SAT's text, which has no header."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from peakcast.geography import standard_offset
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.titles import clock_label
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import END_WORDS, TimeColumns
from peakcast.inputs.layouts.time_headings import find_date_columns
from peakcast.inputs.options import Options
from peakcast.inputs.series.observations import (
    TENTHS,
    Observations,
    celsius,
    shifted,
    temperature_unit,
    without_codes,
)
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import counted, is_missing, squash, vocabulary, word_set, words

STATIONS = vocabulary(
    "station weather_station station_id station_number station_no bureau_of_meteorology_station_number "
    "station_name stations_id stn site site_id site_number site_name location location_id city name "
    "numer_sta num_poste staid station_code wmo wmo_id icao estacion"
)
UNIT_WORDS = word_set(
    "c f oc deg degc degf degree degrees k kelvin celsius fahrenheit in mj m m2 2 2m daily air"
)
OBSERVED_DAY = re.compile(
    r"(?:(?:in|for) (?:the )?)?(?:24 ?h[a-z]* )?\b(to|before|ending|until|"
    r"after|from)(?: at)? 0?[6-9] ?(?:am|:?00).*",
    re.IGNORECASE,
)
MORNING = re.compile(r"(0?[6-9]|10)(:?[03]0(:00)?)?( ?[Aa][Mm])?$")
FAR_FROM_UTC = timedelta(hours=7)
QUANTITIES = {
    "tmax": re.compile(r"(t|t2m|temp|temperature)?(max|maximum|high|highest)(t|temp|temperature)?[cf]?|txk?"),
    "tmin": re.compile(r"(t|t2m|temp|temperature)?(min|minimum|low|lowest)(t|temp|temperature)?[cf]?|tnk?"),
    "solar": re.compile(r"radn|radiation|(global)?solar(exposure|radiation)?|shortwaveradiationsum"),
}
# Read where they stand beside temperatures.
COMPANIONS = {
    "humidity": re.compile(
        r"(avg|mean|average)?(relativehumidity|humidity|rh)(avg|mean|average|pct|percent)?"
    ),
    "wind_speed": re.compile(r"(avg|mean|average)?(windspeed|wind)(avg|mean|average)?(kmh|kph|mph|s|knots)?"),
}


def bare_heading(heading: str) -> str:
    """
    >>> bare_heading("Maximum temperature (Degree C)"), bare_heading("tmax_f")
    ('maximumtemperature', 'tmax')
    """
    return "".join(
        word for word in words(OBSERVED_DAY.sub("", TENTHS.sub("", heading))) if word not in UNIT_WORDS
    )


def quantity_named(label: str) -> str | None:
    bare = bare_heading(label)
    return next((quantity for quantity, pattern in QUANTITIES.items() if pattern.fullmatch(bare)), None)


def _find_quantities(header: Header, options: Options) -> dict[str, int]:
    found = {}
    bare = [bare_heading(cell) for cell in header.cells]
    for quantity, pattern in QUANTITIES.items():
        column = cols.find_column(header, options, quantity)
        fitting = [index for index, heading in enumerate(bare) if pattern.fullmatch(heading)]
        # A bare Max may be of something else.
        fitting.sort(key=lambda index: bare[index] in ("max", "min", "high", "low"))
        if column is not None or fitting:
            found[quantity] = fitting[0] if column is None else column
    return found


def _find_companions(header: Header) -> dict[str, int]:
    """Only columns that are plainly numbers, so that one that nothing needs cannot stop a file being read."""
    return {
        name: index
        for name, pattern in COMPANIONS.items()
        for index, cell in enumerate(header.cells)
        if pattern.fullmatch(bare_heading(cell))
        and all(is_number(text) or is_missing(text) for text in header.examples(index))
    }


def recognises(header: Header, options: Options) -> bool:
    found = _find_quantities(header, options)
    if not found or (set(found) == {"solar"} and any("temp" in key for key in header.keys)):
        return False
    return find_date_columns(header, options) is not None


def read(sheet: Sheet, header: Header) -> Iterator[Observations]:
    times = find_date_columns(header, sheet.options)
    assert times
    if sheet.options.timestamps and (time := _time_column(header)) is not None and time not in times.day:
        times = replace(times, time=time)
    found = _find_quantities(header, sheet.options)
    station = cols.find_column(header, sheet.options, "station", STATIONS)
    cols.doubt_mapping(sheet, header)
    cols.refuse_twins(sheet, header, [*times.used, station, *found.values()])
    _doubt_days(sheet, header)
    found |= _find_companions(header)
    spans = [column for column, key in enumerate(header.keys) if key.startswith("daysofaccumulation")]
    units = {name: temperature_unit(sheet, _with_legend(header, column)) for name, column in found.items()}
    # Some files name their station once, on a row of its own.
    names = header.examples(station) if station is not None else []
    only_name = names[0] if len(names) == 1 < len(header.sample) else ""
    said = OBSERVED_DAY.search(header.cells[found["tmax"]]) if "tmax" in found else None
    is_day_after = said and said[1].lower() not in ("after", "from") and not sheet.options.day_shift
    stated_shift, accumulated = {"tmax": -1} if is_day_after else {}, 0
    for timed in times.read(sheet, header, [*found.values(), *spans]):
        values = dict(zip(found, timed.values, strict=False))
        is_accumulated = (timed.values[len(found) :] > 1).any(axis=0)
        accumulated += int(is_accumulated.sum())
        blank = np.full(len(timed.stamps), np.nan)
        tmax, tmin = (
            np.where(is_accumulated, np.nan, celsius(sheet, values[name], units[name]))
            if name in found
            else blank
            for name in ("tmax", "tmin")
        )
        solar = without_codes(values.get("solar", blank))
        is_ending = _ends_periods(sheet, header, times, timed.stamps)
        for (name,), rows in cols.groups(timed.block, [station]):
            if not (name or only_name) and station is not None:
                cols.refuse_unnamed(sheet, header, station, timed.block.lines[rows], timed.values[:, rows])
            others: dict[str, Any] = {one: without_codes(values.get(one, blank)[rows]) for one in COMPANIONS}
            shown = units.get("tmax") or units.get("tmin") or "MJ/m2"
            days = timed.stamps[rows] // DAY
            run = Observations(name or only_name, days, tmax[rows], tmin[rows], solar[rows], shown, **others)
            yield from [_by_period_end(run, timed.stamps[rows])] if is_ending else shifted(run, stated_shift)
    if accumulated:
        sheet.say("note", f"Left out {counted(accumulated, 'value')} that accumulated over several days.")


def _with_legend(header: Header, column: int) -> str:
    """The heading, marked as tenths if a line above that explains it says so."""
    heading = header.cells[column]
    about = (
        line
        for line in header.title.splitlines()
        if set(words(line)[:4]) >= set(words(heading)) or re.search(r"(?i)temperatures (are )?in", line)
    )
    return f"{heading} 0.1" if any(map(TENTHS.search, about)) else heading


def _ends_periods(sheet: Sheet, header: Header, times: TimeColumns, stamps: np.ndarray) -> bool:
    """Whether stamps close the hours that their extremes are of. A morning's may, though it does not say."""
    options, into_day = sheet.options, stamps % DAY
    if options.day_shift:
        return False
    if into_day.any() and (options.timestamps or END_WORDS.search(header.keys[times.day[0]])):
        return True
    time = _time_column(header)
    written = set() if time is None else set(header.examples(time))
    is_written = len(written) == 1 and MORNING.match(written.pop())
    if is_written or np.isin(into_day // 3600, range(6, 11)).all():
        warn_of_morning(sheet)
    return False


def _time_column(header: Header) -> int | None:
    bare = (squash(cell.partition("(")[0]) for cell in header.cells)
    return next(
        (at for at, key in enumerate(bare) if key in ("time", "obstime", "observationtime", "hour")), None
    )


def warn_of_morning(sheet: Sheet) -> None:
    message = "The days' extremes are stamped in the morning, so each maximum may be that of the day before."
    sheet.say("warning", message, "If so, move it; if not, give a shift of 0.", day_shift={"tmax": -1})


def _by_period_end(run: Observations, stamps: np.ndarray) -> Observations:
    """Heat comes after noon, so a maximum read before then is the day before's. Half days are joined."""
    warm, cold = (stamps - DAY // 2 - 1) // DAY, (stamps - 1) // DAY
    days = np.union1d(warm, cold)
    tmax, tmin, solar = np.full((3, len(days)), np.nan)
    np.fmax.at(tmax, np.searchsorted(days, warm), run.tmax)
    np.fmin.at(tmin, np.searchsorted(days, cold), run.tmin)
    np.fmax.at(solar, np.searchsorted(days, warm), run.solar)
    return replace(run, days=days, tmax=tmax, tmin=tmin, solar=solar, humidity=None, wind_speed=None)


def _doubt_days(sheet: Sheet, header: Header) -> None:
    zone = sheet.options.time_zone
    if clock_label(header.title) == "utc" and abs(standard_offset(zone)) >= FAR_FROM_UTC:
        message = f"The days are UTC days, so in {zone} an extreme may belong to the day before or after."
        sheet.say("warning", message, "Download them again in local time.")


def _is_acorn(header: Header, options: Options) -> bool:
    return header.keys[:2] in (["max", "temp"], ["min", "temp"]) and "missing_value" in " ".join(header.cells)


def _read_acorn(sheet: Sheet, header: Header) -> Iterator[Observations]:
    """The first line is `MAX TEMP station first last missing_value=code name`."""
    code = re.search(r"missing_value= ?(-?\d+(\.\d+)?)", " ".join(header.cells))
    table = replace(header, cells=["date", f"t{header.keys[0]}"])
    for timed in TimeColumns((0,)).read(sheet, table, [1]):
        values = without_codes(
            np.where(timed.values[0] == float(code[1] if code else "nan"), np.nan, timed.values[0])
        )
        yield Observations.of(header.cells[2], timed.stamps // DAY, table.cells[1], values, "C")


ACORN_SAT = Layout("ACORN-SAT", _is_acorn, _read_acorn)
DAILY = Layout("daily weather", recognises, read)
