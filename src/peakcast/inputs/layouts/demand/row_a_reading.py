"""A row for each reading: the plain layout, and any export like it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from peakcast.inputs.cells.quantities import EXPORT_WORDS, IMPORT_WORDS, NOT_REAL_WORDS, split_tag
from peakcast.inputs.cells.units import ASSUMED_MW, UNITS, Unit, split_unit
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.demand.names_and_units import (
    find_labels,
    group_meaning,
    is_extra,
    is_reading_heading,
    measures_other,
    settle_unit,
)
from peakcast.inputs.layouts.demand.unread_columns import note_unread
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_headings import find_time_columns
from peakcast.inputs.options import Options
from peakcast.inputs.series.readings import Readings, Series
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import listed, quoted, squash, words


@dataclass(frozen=True)
class ValueColumns:
    candidates: list[int]
    export: int | None
    other: int | None
    other_unit: Unit | None
    ignored: list[int]


def _find_values(header: Header, options: Options, taken: list[int | None], is_named: bool) -> ValueColumns:
    free = [column for column in range(len(header.cells)) if column not in taken]
    units = {column: split_unit(header.cells[column])[1] for column in free}
    said = {column: set(words(header.cells[column])) for column in free}
    other = other_unit = None
    for part, quantity in (("mva", "apparent"), ("mvar", "reactive")):
        found = [column for column, unit in units.items() if unit and unit.quantity == quantity]
        if (mapped := cols.find_column(header, options, part)) is not None:
            found = [mapped]
        if len(found) == 1:
            other, other_unit = found[0], units.get(found[0])
    active = [c for c, unit in units.items() if c != other and (not unit or unit.quantity == "active")]
    active = [
        column for column in active if not (said[column] & NOT_REAL_WORDS or measures_other(header, column))
    ]
    numeric = [c for c in active if not is_extra(header.cells[c]) and cols.holds_numbers(header, c)]
    candidates = [column for column in active if is_reading_heading(header.cells[column])]
    if is_named and not candidates:
        candidates = [column for column in numeric if units[column]] or numeric
    imports = [column for column in candidates if said[column] & IMPORT_WORDS]
    exports = [column for column in candidates if said[column] & EXPORT_WORDS]
    export = None
    if (mapped := cols.find_column(header, options, "value")) is not None:
        candidates = [mapped]
    elif (
        len(candidates) == 2 and len(imports) == len(exports) == 1 and units[imports[0]] == units[exports[0]]
    ):
        candidates, export = (exports, imports[0]) if options.is_generation else (imports, exports[0])
    elif len(candidates) > 1:
        candidates = _preferred(header, candidates, units)
    elif not candidates and not any(map(header.examples, numeric)):
        apparent = (c for c, unit in units.items() if unit and unit.quantity == "apparent")
        candidates = [c for c in apparent if is_named or is_reading_heading(header.cells[c])][:1]
        candidates = [c for c in candidates if not is_extra(header.cells[c])]
    if other in candidates:
        other = other_unit = None
    ignored = [
        column for column in numeric if column not in (*candidates, export) and header.examples(column)
    ]
    return ValueColumns(candidates, export, other, other_unit, ignored)


def _preferred(header: Header, candidates: list[int], units: dict[int, Unit | None]) -> list[int]:
    """`mw` itself, or power where the same readings are given as energy too."""
    plain = [column for column in candidates if header.keys[column] == "mw"]
    power = [column for column in candidates if (unit := units[column]) and not unit.is_energy]
    rest = {squash(split_unit(header.cells[column])[0]) for column in candidates}
    is_same = all(units[column] for column in candidates) and rest <= {"", "power", "demand", "energy"}
    return plain[:1] or (power if is_same and len(power) == 1 else candidates)


def recognises(header: Header, options: Options) -> bool:
    if not (times := find_time_columns(header, options)):
        return False
    labels = find_labels(header, options)
    found = _find_values(header, options, [*times.used, *labels.columns], labels.name is not None)
    return bool(found.candidates)


def read(sheet: Sheet, header: Header) -> Iterator[Readings]:
    options = sheet.options
    times, labels = find_time_columns(header, options), find_labels(header, options)
    assert times
    found = _find_values(header, options, [*times.used, *labels.columns], labels.name is not None)
    _check(sheet, header, found, labels.name is not None)
    value = found.candidates[0]
    cols.refuse_twins(sheet, header, [*times.used, labels.name, value])
    wanted = [column for column in (value, found.export, found.other) if column is not None]
    stated = split_unit(header.cells[value])[1]
    # People paste kW under the plain layout's own heading, which is a name more than a statement.
    stated = ASSUMED_MW if header.cells[value] == "mw" and not options.unit else stated
    note_unread(sheet, header, labels, [*times.used, *wanted])
    for timed in times.read(sheet, header, wanted):
        values = timed.values[0] if found.export is None else timed.values[0] - np.nan_to_num(timed.values[1])
        for texts, rows in timed.named_groups(sheet, header, labels.columns):
            name, channel, unit_text = texts
            if not stated and not unit_text:
                name, unit_text = split_tag(name)
            line = timed.block.lines[rows][0]
            channel, own, sign = group_meaning(sheet, header, labels, (name, channel, unit_text), line)
            if sign == 0:
                continue
            unit = settle_unit(sheet, header, own or stated)
            other = None if found.other is None else timed.values[-1][rows]
            other_unit = None if other is None else found.other_unit or _like(unit, header, options)
            series = Series(name, labels.named_by, channel, timed.clock, timed.marks, unit, other_unit)
            yield Readings(series, timed.stamps[rows], values[rows] if sign == 1 else -values[rows], other)


def _like(unit: Unit, header: Header, options: Options) -> Unit:
    """A mapped reactive or apparent column that states no unit is on the scale of the readings."""
    base = "va" if cols.find_column(header, options, "mvar") is None else "var"
    return UNITS[unit.symbol.lower().replace("w", base)]


def _check(sheet: Sheet, header: Header, found: ValueColumns, is_named: bool) -> None:
    cols.doubt_mapping(sheet, header)
    if len(found.candidates) > 1:
        headings = listed([header.cells[column] for column in found.candidates])
        remedy = "Name the right one in study.yml, as `meter.columns.value`."
        sheet.refuse(
            f"The readings could be in any of {headings}.",
            remedy,
            header.line,
            columns={"value": header.cells[found.candidates[0]]},
        )
    if found.ignored and not is_named and cols.find_column(header, sheet.options, "value") is None:
        sheet.say(
            "warning",
            f"Column {quoted(header.cells[found.candidates[0]])} is read as the file's one series; "
            f"{listed([header.cells[column] for column in found.ignored])} not at all.",
            "If each column is a series, head it with its name; if not, set `meter.columns.value`.",
        )


LONG = Layout("a row a reading", recognises, read)
