"""Explain why no layout fits a sheet."""

from typing import Any

from peakcast.inputs.cells.quantities import other_measure
from peakcast.inputs.cells.units import split_unit
from peakcast.inputs.layouts.demand import PUBLISHED_LAYOUTS
from peakcast.inputs.layouts.demand.names_and_units import is_reading_heading
from peakcast.inputs.layouts.implied_headers import starts_with_data
from peakcast.inputs.layouts.recognition import Layout, recognise
from peakcast.inputs.layouts.weather import PUBLISHED_WEATHER
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.problems import Problem
from peakcast.text.names import listed


def unrecognised(sheet: Sheet) -> Problem:
    """Say what was found, what is needed, and whether the file is only in the wrong folder."""
    is_weather = sheet.options.role == "weather"
    line, cells = max(sheet.head[:10], key=lambda row: sum(bool(cell.strip()) for cell in row[1]))
    elsewhere: tuple[Layout[Any], ...] = PUBLISHED_LAYOUTS if is_weather else PUBLISHED_WEATHER
    if found := recognise(sheet, elsewhere):
        remedy = f"Move it to {'meter' if is_weather else 'weather'}/."
        return Problem(sheet.place, f"This is {found[0].name} data, in the wrong folder.", remedy)
    units = {cell: unit for cell in cells if (unit := split_unit(cell)[1])}
    others = [cell for cell in cells if cell in units or other_measure(cell) is not None]
    if others and not is_weather and all(unit.quantity != "active" for unit in units.values()):
        remedy = "Supply MW, kW, MWh or kWh; MVA times the power factor gives MW."
        if not any(map(is_reading_heading, set(cells) - set(others))):
            return Problem(sheet.place, f"No column holds real power, only {listed(others)}.", remedy, line)
    plain = "station, date, tmax, tmin" if is_weather else "connection_point, timestamp, mw"
    if starts_with_data(sheet):
        remedy = f"Add a first row that names its columns, using {plain} for those that it has."
        return Problem(sheet.place, "The file has no header.", remedy, sheet.head[0][0])
    return Problem(
        sheet.place,
        "The layout is not recognised: no header with dates and readings below it. This row has "
        f"{listed(cells, 8)}.",
        f"Use the columns {plain}, or name the file's own in `{sheet.options.section}.columns`.",
        line,
    )
