"""Which column of a user's table is which, and what its heading says of its scale."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches

from peakcast.inputs.cells.dates import parse_year
from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.titles import mentioned_units, stated_units
from peakcast.inputs.cells.units import UNITS, Unit, split_unit, unit_named
from peakcast.inputs.registers import fields
from peakcast.inputs.registers.specs import Column, TableSpec
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import (
    is_missing,
    listed,
    quoted,
    snake,
    squash,
    vocabulary,
)

REMARKS = vocabulary("note notes comment comments source description remarks id index")
MISSPELLING_SIMILARITY = 0.8
AMOUNTS = ("mw", "gwh")
UNIT_HEADINGS = vocabulary("unit units uom")
POE_HEADING = re.compile(r"poe([159]0)|([159]0)poe")
CHANGE_IN_BRACKETS = re.compile(r"[(\[].*(%|percent|growth|change|yoy)", re.IGNORECASE)


@dataclass(frozen=True)
class Placed:
    """Where a column is, and what its heading says of its scale."""

    column: Column
    index: int
    divisor: float = 1.0
    is_percent: bool = False
    # The column in which each row states this one's unit.
    unit_index: int | None = None
    # Where amounts are spread over several columns, the year or POE that this one's heading gives.
    implies: tuple[str, int] | None = None


def place_columns(header: Header, spec: TableSpec) -> list[Placed]:
    """Own names are placed before other spellings, so that `start` never displaces `start_date`."""
    placed: dict[str, Placed] = {}
    for use_others in (False, True):
        for column in spec.columns:
            taken = {place.index for place in placed.values()}
            names = vocabulary(column.also if use_others else column.name)
            for index, heading in enumerate(header.cells[:200]):
                if column.name in placed or index in taken:
                    continue
                if header.keys[index] in names or (
                    use_others and column.name not in AMOUNTS and _is_annotated(heading, column)
                ):
                    placed[column.name] = Placed(column, index, is_percent="%" in heading)
                elif use_others and (divisor := _divisor(heading, column)):
                    placed[column.name] = Placed(column, index, divisor, "%" in heading)
    found = [*placed.values(), *_spread_amounts(header, spec, placed)]
    return [_scaled(header, place) if place.column.name in AMOUNTS else place for place in found]


def _spread_amounts(header: Header, spec: TableSpec, placed: dict[str, Placed]) -> list[Placed]:
    """A column of amounts for each year or each POE level, as planners lay them out."""
    absent = {column.name: column for column in spec.columns if column.name not in placed}
    amount = next((absent[name] for name in AMOUNTS if name in absent and absent[name].is_required), None)
    for name in ("year", "poe"):
        if amount is None or name not in absent:
            continue
        spread = []
        for index, heading in enumerate(header.cells[:200]):
            rest, unit = split_unit(heading)
            divisor = unit_divisor(unit, amount) if unit else 1.0
            if divisor and (implied := _implied(name, rest)):
                spread.append(Placed(amount, index, divisor, implies=(name, implied)))
        # A row of data has a year in it too, but only one.
        if len(spread) > (name == "year"):
            return spread
    return []


def _implied(name: str, heading: str) -> int | None:
    if name == "poe":
        found = POE_HEADING.fullmatch(squash(heading))
        return int(found[1] or found[2]) if found else None
    try:
        return parse_year(heading)
    except ValueError:
        return None


def _scaled(header: Header, place: Placed) -> Placed:
    """A heading that states no unit takes each row's, or else the title's."""
    if split_unit(header.cells[place.index])[1]:
        return place
    stated = _divisors(stated_units(header.title), place.column)
    unit_index = _unit_column(header) if place.column.is_required else None
    return replace(place, divisor=stated.pop() if len(stated) == 1 else 1.0, unit_index=unit_index)


def _unit_column(header: Header) -> int | None:
    """`units` may be a count of dwellings."""
    index = header.find(UNIT_HEADINGS)
    examples = [] if index is None else header.examples(index)
    return None if examples and all(map(is_number, examples)) else index


def _divisors(units: Iterable[Unit | None], column: Column) -> set[float]:
    return {divisor for unit in units if (divisor := unit_divisor(unit, column))}


def doubt_scales(sheet: Sheet, header: Header, placed: list[Placed]) -> None:
    """Say where a title decided an amount's unit, or the sheet names one that was not used."""
    units = _unit_column(header)
    for place in placed:
        if place.column.name not in AMOUNTS or place.unit_index is not None:
            continue
        is_headed = split_unit(header.cells[place.index])[1] is not None
        in_rows = [unit_named(cell) for cell in header.examples(units)] if units is not None else []
        named = _divisors(in_rows if is_headed else mentioned_units(header.title), place.column)
        subject = f"Amounts are read in {_symbol(place)}"
        if named - {place.divisor}:
            message = f"{subject}, but {'a row' if is_headed else 'the title'} names another unit."
            remedy = "Put the right unit in the heading, as in `Load (kW)`, or none if each row has its own."
            sheet.say("warning", message, remedy, header.line)
        elif place.divisor != 1 and not is_headed:
            sheet.say("note", f"{subject}, as the title says.", "", header.line)


def _symbol(place: Placed) -> str:
    return next(unit.symbol for unit in UNITS.values() if unit_divisor(unit, place.column) == place.divisor)


def unit_divisor(unit: Unit | None, column: Column) -> float | None:
    """What brings amounts in this unit to the column's own; None if they are another quantity."""
    own = UNITS[column.name]
    if not unit or (unit.quantity, unit.is_energy) != ("active", own.is_energy):
        return None
    return round(unit.per_mega / own.per_mega, 9)


def _divisor(heading: str, column: Column) -> float | None:
    """What brings the values under this heading to the column's unit; None if it is another column."""
    if column.name not in AMOUNTS:
        return 1.0 if _is_annotated(heading, column) else None
    rest, unit = split_unit(heading)
    is_named = squash(rest) in ("", column.name, *vocabulary(column.also))
    return unit_divisor(unit, column) if is_named else None


def _is_annotated(heading: str, column: Column) -> bool:
    """The column's own name with a remark in brackets that does not change its scale."""
    found = re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", heading)
    is_scaled = column.field.kind == "double" and bool(
        found and re.search(r"\d|^[km]|thousand|cent", found[2].lower())
    )
    return bool(found and squash(found[1]) == squash(column.name) and not is_scaled)


def other_columns(
    sheet: Sheet, header: Header, spec: TableSpec, unknown: list[int], present: set[str]
) -> list[Placed]:
    absent = [column.name for column in spec.columns if column.name not in present]
    opened, ignored = [], []
    for index in unknown:
        heading, key = header.cells[index], header.keys[index]
        if not key or key.startswith(("unnamed", "indexlevel")) or key in REMARKS:
            continue
        if header.keys.index(key) < index:
            message = f"More than one column is headed {quoted(heading)}."
            sheet.say("error", message, "Rename or remove all but one.", header.line)
        elif near := get_close_matches(snake(heading), absent, 1, MISSPELLING_SIMILARITY):
            message = f"Column {quoted(heading)} is not one of this table's, and is ignored."
            sheet.say("warning", message, f"Did you mean '{near[0]}'?", header.line)
        elif spec.has_open_columns and _may_be_numbers(header.examples(index)):
            opened.append(Placed(Column(f"driver {_driver_name(header, index)}", fields.NUMBER), index))
        else:
            ignored.append(heading)
    if ignored and "connection_point" in absent and "region" in absent and "area" not in present:
        message = (
            f"No column names a point or a region, so each row is for the whole region. {listed(ignored)}"
        )
        remedy = "If that names the points, head it `connection_point`."
        sheet.say("warning", f"{message} went unread.", remedy, header.line)
    elif ignored:
        known = ", ".join(column.name for column in spec.columns)
        sheet.say(
            "note",
            f"Ignored the columns {listed(ignored)}.",
            f"This table's columns are {known}.",
            header.line,
        )
    return opened


def _driver_name(header: Header, index: int) -> str:
    """`GDP ($m)` is the driver gdp, unless the brackets make it a change or tell it from another."""
    bare = [snake(re.sub(r"[(\[].*", "", cell)) for cell in header.cells]
    is_level = not CHANGE_IN_BRACKETS.search(header.cells[index])
    is_plain = is_level and bare[index] and bare.count(bare[index]) == 1
    return bare[index] if is_plain else snake(header.cells[index].replace("%", " percent "))


def _may_be_numbers(examples: list[str]) -> bool:
    filled = [cell for cell in examples if not is_missing(cell)]
    return not filled or any(is_number(cell.strip("$%")) for cell in filled)
