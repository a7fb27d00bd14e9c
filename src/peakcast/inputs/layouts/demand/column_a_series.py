"""A row for each stamp and a column for each series."""

import re
from collections import Counter
from collections.abc import Iterator

from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.quantities import EXPORT_WORDS, IMPORT_WORDS
from peakcast.inputs.cells.stamps import is_stamp
from peakcast.inputs.cells.units import Unit, split_unit
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.demand.names_and_units import (
    NOT_POWER_UNIT,
    is_extra,
    is_reading_heading,
    measures_other,
    settle_unit,
)
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_columns import TimeColumns
from peakcast.inputs.layouts.time_headings import STAMP_WORDS, find_time_columns
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import listed, name_key, quoted, words

LAST_WORD = re.compile(r"(.+?)[ _.-]+([a-zA-Z]+)")


def series_columns(header: Header, options: Options, times: TimeColumns) -> tuple[list[int], list[int]]:
    """The columns of numbers, and the columns of text, that are neither stamps nor known extras."""
    numeric, text = list[int](), list[int]()
    for column in range(len(header.cells)):
        if (
            column in times.used
            or _is_not_series(header, column, options)
            or _is_stamps(header, column, options)
        ):
            continue
        (numeric if cols.holds_numbers(header, column) else text).append(column)
    return numeric, text


def _is_not_series(header: Header, column: int, options: Options) -> bool:
    is_other = options.role != "weather" and bool(NOT_POWER_UNIT.search(header.cells[column]))
    return is_other or is_extra(header.cells[column]) or measures_other(header, column)


def _is_stamps(header: Header, column: int, options: Options) -> bool:
    first = header.examples(column)[:1] if STAMP_WORDS.search(header.keys[column]) else []
    return any(is_stamp(cell, options) and not is_number(cell) for cell in first)


def recognises(header: Header, options: Options) -> bool:
    if not (times := find_time_columns(header, options)):
        return False
    numeric, text = series_columns(header, options, times)
    # One column of numbers beside one of text is a row for each reading, under headings we do not know.
    return len(numeric) > len(text) and any(map(words, header.cells))


def read(sheet: Sheet, header: Header) -> Iterator[Readings]:
    times = find_time_columns(header, sheet.options)
    assert times
    numeric, text = series_columns(header, sheet.options, times)
    headings = {column: split_unit(header.cells[column]) for column in numeric}
    active = [column for column, (_, unit) in headings.items() if not unit or unit.quantity == "active"]
    active += _only_apparent(headings, active)
    # Reactive power is preferred to apparent, which does not show its sign.
    others = {
        name_key(name): column
        for quantity in ("apparent", "reactive")
        for column, (name, unit) in headings.items()
        if unit and unit.quantity == quantity and column not in active
    }
    _check(sheet, header, [headings[column][0] for column in active], text, times)
    units = {column: settle_unit(sheet, header, headings[column][1]) for column in active}
    flows = _flows(sheet, {column: headings[column][0] for column in active})
    for own_times, columns in _by_stamps(header, sheet.options, times, numeric).items():
        for timed in own_times.read(sheet, header, columns):
            values = dict(zip(columns, timed.values, strict=True))
            for column in (column for column in active if column in values):
                name, channel, sign = flows.get(column, (headings[column][0], "", 1))
                other = others.get(name_key(headings[column][0]), -1)
                other_unit = headings[other][1] if other in values else None
                series = Series(name, "heading", channel, timed.clock, timed.marks, units[column], other_unit)
                signed = values[column] if sign == 1 else -values[column]
                yield Readings(series, timed.stamps, signed, values.get(other))


def _only_apparent(headings: dict[int, tuple[str, Unit | None]], active: list[int]) -> list[int]:
    """Columns in MVA of points that have none in MW. `Ryde T1 MVA` beside `Ryde MW` is not one."""
    metered = {words(headings[column][0]) for column in active}
    return [
        column
        for column, (name, unit) in headings.items()
        if unit
        and unit.quantity == "apparent"
        and (said := words(name))
        and not is_reading_heading(name)
        and not any(said[:length] in metered for length in range(1, len(said) + 1))
    ]


def _by_stamps(
    header: Header, options: Options, times: TimeColumns, numeric: list[int]
) -> dict[TimeColumns, list[int]]:
    """Historians put each series' own stamps before it, and the rows need not line up."""
    if len(times.used) > 1 or times.used[0] > numeric[0]:
        return {times: numeric}
    found: dict[TimeColumns, list[int]] = {}
    for column in numeric:
        if column > numeric[0] and _is_stamps(header, column - 1, options):
            times = TimeColumns((column - 1,))
        found.setdefault(times, []).append(column)
    return found


def _flows(sheet: Sheet, names: dict[int, str]) -> dict[int, tuple[str, str, int]]:
    """The point, channel and sign of columns that come in pairs, as `Ryde import` and `Ryde export`."""
    sides: dict[str, dict[bool, tuple[int, str, str]]] = {}
    for column, name in names.items():
        found = LAST_WORD.fullmatch(name)
        if found and (word := found[2].lower()) in IMPORT_WORDS | EXPORT_WORDS:
            sides.setdefault(name_key(found[1]), {})[word in EXPORT_WORDS] = column, found[1], word
    flows = {}
    for pair in (pair for pair in sides.values() if len(pair) == 2):
        for is_export, (column, point, word) in pair.items():
            is_against = is_export != sheet.options.is_generation
            flows[column] = point, word, -1 if is_against else 1
            if is_against:
                sheet.say("note", f"Column {quoted(names[column])} flows the other way, and is subtracted.")
    return flows


def _check(sheet: Sheet, header: Header, names: list[str], text: list[int], times: TimeColumns) -> None:
    cols.doubt_mapping(sheet, header)
    if not names:
        sheet.refuse(
            "No column holds real power or energy.", "Supply readings in MW, kW, MWh or kWh.", header.line
        )
    counts = Counter(map(name_key, names))
    if twins := [name for name in names if counts[name_key(name)] > 1]:
        cols.refuse_twin(sheet, header, twins[0])
    if text:
        message = f"Left out {listed([header.cells[column] for column in text])}: text, not readings."
        sheet.say("warning", message, "If that is a series, clear the text from its first rows.")
    extras = [
        cell
        for column, cell in enumerate(header.cells)
        if column not in times.used and cell and _is_not_series(header, column, sheet.options)
    ]
    if extras:
        remedy = "If one is a point, head it with its name and unit, as in `Name (MW)`."
        sheet.say("note", f"Not taken for connection points: {listed(extras)}.", remedy)
    for column in range(max(times.used) + 1, len(header.cells)):
        if not header.cells[column] and header.examples(column) and cols.holds_numbers(header, column):
            named = [cell or f"Column {at + 1}" for at, cell in enumerate(header.cells)]
            sheet.refuse(
                f"Column {column + 1} has numbers but no heading.",
                "Name it, or remove it.",
                header.line,
                **({"header_row": header.line, "header": named} if len(named) <= 12 else {}),
            )


WIDE = Layout("a column a series", recognises, read)
