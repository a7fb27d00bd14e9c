"""Explain why no layout fits a sheet."""

import re
from itertools import pairwise
from pathlib import PurePosixPath
from typing import Any

from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.quantities import other_measure
from peakcast.inputs.cells.stamps import is_stamp, suggested_format
from peakcast.inputs.cells.units import split_unit
from peakcast.inputs.layouts.demand import PUBLISHED_LAYOUTS
from peakcast.inputs.layouts.demand.names_and_units import is_reading_heading
from peakcast.inputs.layouts.descriptions import find_description, publishers
from peakcast.inputs.layouts.implied_headers import starts_with_data
from peakcast.inputs.layouts.recognition import Layout, recognise
from peakcast.inputs.layouts.time_headings import find_date_columns
from peakcast.inputs.layouts.weather import PUBLISHED_WEATHER
from peakcast.inputs.limits import MAX_TITLE_ROWS
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.inputs.sheets.stacked_tables import is_data_row
from peakcast.problems import Problem
from peakcast.text.names import listed, tidy

DATE_LIKE = re.compile(r"(\d\D{,4}){6}")
FEWEST_DATES = 10
GUESS = "What follows is a guess, to be checked."


def unrecognised(sheet: Sheet) -> Problem:
    """Say what was found, what is needed, and whether the file is only in the wrong folder."""
    is_weather = sheet.options.role == "weather"
    line, cells = max(sheet.head[:10], key=lambda row: sum(bool(cell.strip()) for cell in row[1]))
    elsewhere: tuple[Layout[Any], ...] = PUBLISHED_LAYOUTS if is_weather else PUBLISHED_WEATHER
    described = find_description(sheet, publishers("meter" if is_weather else "weather"))
    if name := described[0] if described else found[0].name if (found := recognise(sheet, elsewhere)) else "":
        remedy = f"Move it to {'meter' if is_weather else 'weather'}/."
        return Problem(sheet.place, f"This is {name} data, in the wrong folder.", remedy)
    units = {cell: unit for cell in cells if (unit := split_unit(cell)[1])}
    others = [cell for cell in cells if cell in units or other_measure(cell) is not None]
    if others and not is_weather and all(unit.quantity != "active" for unit in units.values()):
        remedy = "Supply MW, kW, MWh, kWh or MVA."
        if not any(map(is_reading_heading, set(cells) - set(others))):
            return Problem(sheet.place, f"No column holds real power, only {listed(others)}.", remedy, line)
    plain = "station, date, tmax, tmin" if is_weather else "connection_point, timestamp, mw"
    if starts_with_data(sheet):
        remedy = f"Add a first row that names its columns, using {plain} for those that it has. {GUESS}"
        header = _likely_parts(sheet, [""] * len(sheet.head[0][1]), sheet.head[0][1])
        named = [header.get(at, f"unused {at + 1}") for at in range(min(len(sheet.head[0][1]), 30))]
        return sheet.problem("error", "The file has no header.", remedy, sheet.head[0][0], header=named)
    return sheet.problem(
        "error",
        f"The layout is not recognised: no header with dates and readings "
        f"below it. This row has {listed(cells, 8)}.",
        f"Use the columns {plain}, or name the file's own in `{sheet.options.section}.columns`. {GUESS}",
        line,
        **_likely_settings(sheet),
    )


def has_dated_rows(sheet: Sheet) -> bool:
    """Whether its first rows could be readings: several, each with numbers and a date of its own."""
    rows = [cells for _, cells in sheet.head if is_data_row(cells)]
    dates = {cell for cells in rows for cell in [next(filter(DATE_LIKE.search, cells[:12]), "")]}
    return len(sheet.head) > MAX_TITLE_ROWS or len(rows) >= 24 or len(dates - {""}) >= FEWEST_DATES


def lacks_weather(sheet: Sheet) -> bool:
    """Whether a publisher's file has sound dates, so that it is only the temperatures that are absent."""
    return any(find_date_columns(header, sheet.options) for header in sheet.headers())


def _likely_settings(sheet: Sheet) -> dict[str, Any]:
    """A guess for the user to check: the header is the row above the first that has numbers."""
    for (line, cells), (_, below) in pairwise(sheet.head):
        if is_data_row(below) and not is_data_row(cells) and len(cells) > 1:
            parts = _likely_parts(sheet, cells, below)
            found: dict[str, Any] = {
                "header_row": line,
                "columns": {part: tidy(cells[at])[:60] for at, part in parts.items()},
            }
            stamp = next((below[at] for at, part in parts.items() if part in ("timestamp", "date")), "")
            if stamp and not is_stamp(stamp, sheet.options):
                found["time_format"] = suggested_format(stamp, sheet.options)
            return found
    if all(is_data_row(cells) for _, cells in sheet.head[:5]):
        return {"header": [f"heading {at + 1}" for at in range(min(len(sheet.head[0][1]), 30))]}
    return {"ignore": [sheet.tab or PurePosixPath(sheet.file).name]}


def _likely_parts(sheet: Sheet, headings: list[str], row: list[str]) -> dict[int, str]:
    row = [cell.strip() for cell in row[: len(headings)]]
    stamp = next((at for at, cell in enumerate(row) if DATE_LIKE.search(cell)), 0)
    time = next((at for at, cell in enumerate(row) if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cell)), None)
    numbers = [at for at, cell in enumerate(row) if at != stamp and is_number(cell)]
    names = [at for at, cell in enumerate(row) if cell[:1].isalpha() and at != stamp]
    is_weather = sheet.options.role == "weather"
    is_daily = is_weather and time is None and len(re.findall(r"\d", row[stamp])) <= 8
    parts = {stamp: "date" if is_daily or time is not None else "timestamp"} | (
        {} if time is None else {time: "time"}
    )
    parts |= dict.fromkeys(names[:1], "station" if is_weather else "connection_point")
    if is_daily and len(numbers) > 1:
        by_size = sorted(
            numbers[:3], key=lambda at: int(found[0]) if (found := re.search(r"-?[0-9]{1,9}", row[at])) else 0
        )
        return parts | {by_size[0]: "tmin", by_size[-1]: "tmax"}
    return parts | dict.fromkeys(numbers[:1], "temperature" if is_weather else "value")
