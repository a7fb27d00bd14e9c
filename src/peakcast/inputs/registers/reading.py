"""Read one user table into typed rows, reporting every bad cell and not just the first."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from peakcast.inputs.cells.units import unit_named
from peakcast.inputs.files.archives import Unpacker
from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.registers.headings import (
    Placed,
    doubt_scales,
    other_columns,
    place_columns,
    unit_divisor,
)
from peakcast.inputs.registers.rules import Row
from peakcast.inputs.registers.specs import TableSpec
from peakcast.inputs.sheets.formats import open_sheets
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.problems import InputError, Problem, suggest
from peakcast.text.names import (
    FOOTNOTE,
    SUMMARY_LABEL,
    is_missing,
    listed,
    quoted,
    squash,
    tidy,
)


@dataclass
class Table:
    """A row with a bad cell is kept, with None there, so that its other cells are still checked."""

    spec: TableSpec
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    is_unreadable: bool = False


def read_table(outer: Member, spec: TableSpec, options: Options, scratch: Path) -> Table:
    try:
        found = []
        for member in Unpacker(outer, scratch).members():
            for sheet in () if member.skipped else open_sheets(member, options, scratch):
                if sheet.head:
                    found.append(_read_sheet(sheet, spec))
    except InputError as error:
        return Table(spec, problems=error.problems, is_unreadable=True)
    fitting = [(sheet, own) for sheet, own in found if not own.is_unreadable]
    named = [(sheet, own) for sheet, own in fitting if squash(sheet.tab) == squash(spec.name)]
    if len(named or fitting) > 1:
        message = (
            f"{listed([sheet.tab or sheet.file for sheet, _ in fitting])} all have this table's columns."
        )
        remedy = f"Keep one, or name the right sheet '{spec.name}'."
        return Table(spec, problems=[Problem(outer.file, message, remedy)], is_unreadable=True)
    if not found:
        remedy = "If it should hold rows, export it again."
        return Table(spec, problems=[Problem(outer.file, "The file is empty.", remedy, severity="warning")])
    return (named or fitting or found)[0][1]


def _read_sheet(sheet: Sheet, spec: TableSpec) -> tuple[Sheet, Table]:
    header = max(sheet.headers(), key=lambda header: len(_present(place_columns(header, spec))))
    placed = place_columns(header, spec)
    present = _present(placed)
    taken = {index for place in placed for index in (place.index, place.unit_index)}
    unknown = [index for index in range(len(header.cells)) if index not in taken]
    if missing := [
        column.name
        for column in spec.columns
        if column.is_required and not present & {column.name, column.unless}
    ]:
        near = suggest(missing[0], [header.cells[index] for index in unknown])
        remedy = (
            f"Rename {near[13:-1]}, if that is it."
            if near
            else f"Its columns are {listed(header.cells, 12)}."
        )
        problem = Problem(sheet.place, f"The table has no column {listed(missing)}.", remedy, header.line)
        # An override with no reason is named by its line, with whatever else is wrong.
        if missing != ["reason"]:
            return sheet, Table(spec, problems=[problem], is_unreadable=True)
        sheet.problems[problem] = None
    doubt_scales(sheet, header, placed)
    placed += other_columns(sheet, header, spec, unknown, present)
    table = sheet.conventions.settle(lambda: _read_rows(sheet, header, spec, placed))
    table.problems += sheet.remarks()
    return sheet, table


def _present(placed: list[Placed]) -> set[str]:
    return {place.column.name for place in placed} | {place.implies[0] for place in placed if place.implies}


def _read_rows(sheet: Sheet, header: Header, spec: TableSpec, placed: list[Placed]) -> Table:
    table = Table(spec)
    blank = {column.name: column.default for column in spec.columns}
    has_point_column = any(place.column.name == "connection_point" for place in placed)
    parsed: dict[tuple[int, str, str], tuple[Any, tuple[str, str] | None]] = {}
    for line, raw in sheet.rows():
        if line <= header.line or _is_not_a_row(raw, header):
            continue
        try:
            cells = sheet.fit(raw, len(header.cells), line)
        except InputError as error:
            table.problems += error.problems
            continue
        for own in _rows_in_line(placed, cells):
            row: Row = {**blank, "source_file": sheet.file, "source_line": line}
            faults = []
            for place in own:
                unit = "" if place.unit_index is None else cells[place.unit_index]
                if (cell := (place.index, cells[place.index], unit)) not in parsed:
                    parsed[cell] = _parse_cell(sheet, header, place, tidy(cell[1]), tidy(unit))
                row[place.column.name], fault = parsed[cell]
                row.update([place.implies] if place.implies else [])
                faults += [fault] if fault else []
            if faults and SUMMARY_LABEL.fullmatch(next(cell.strip() for cell in raw if cell.strip())):
                sheet.say("note", "The row is a total, and is left out.", "", line)
                continue
            row["has_bad_cell"] = bool(faults)
            row["has_point_column"] = has_point_column
            row["is_year_span"] = any(_is_year_span(header, place, cells) for place in own)
            table.problems += [Problem(sheet.place, *fault, line) for fault in faults]
            table.rows.append(row)
    return table


def _rows_in_line(placed: list[Placed], cells: list[str]) -> list[list[Placed]]:
    """The columns of each row that a line holds: one row for each amount, where those are spread."""
    shared = [place for place in placed if not place.implies]
    if len(shared) == len(placed):
        return [shared]
    return [[*shared, place] for place in placed if place.implies and not _is_blank(cells[place.index])]


def _is_year_span(header: Header, place: Placed, cells: list[str]) -> bool:
    name, texts = (place.implies[0], header.cells) if place.implies else (place.column.name, cells)
    return name == "year" and bool(re.search(r"\d ?[-/\u2013] ?\d", texts[place.index]))


def _is_blank(text: str) -> bool:
    """A broken formula or a query is not a decision to take the default."""
    return is_missing(text) and not text.strip().endswith(("!", "?"))


def _is_not_a_row(cells: list[str], header: Header) -> bool:
    """A footnote, a rule of dashes, or the header again."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    if (len(filled) == 1 and FOOTNOTE.match(filled[0])) or not "".join(filled).strip("-=_"):
        return True
    return cells[0].strip() == header.cells[0] and filled == [cell for cell in header.cells if cell]


def _parse_cell(
    sheet: Sheet, header: Header, place: Placed, text: str, unit: str
) -> tuple[Any, tuple[str, str] | None]:
    """The value, or the message and remedy of its fault."""
    column, value = place.column, None
    # Among drivers and amounts by year, #N/A is a gap. Elsewhere a blank would stand for a default.
    is_lookup_error = text.upper() == "#N/A" and not column.name.startswith("driver ")
    if is_missing(text) and (is_lookup_error or not _is_blank(text)) and not column.field.is_free_text:
        message = f"{quoted(text)} in column {quoted(header.cells[place.index])} is not a value."
        return None, (message, "Correct it, or leave the cell empty.")
    if text and (column.field.is_free_text or not is_missing(text)):
        is_ratio = column.name in ("probability", "growth_rate", "share", "power_factor", "utilisation")
        marked = f"{text}%" if place.is_percent and is_ratio and not text.endswith("%") else text
        try:
            value = column.field.parse(marked, sheet.conventions)
        except ValueError as error:
            remedy = f"{getattr(error, 'suggestion', '')} {column.field.remedy}".strip()
            return None, (f"{quoted(text)} in column {quoted(header.cells[place.index])} {error}.", remedy)
    if value is None and column.is_required and not column.unless:
        remedy = "Say why, so that a reviewer can judge it." if column.name == "reason" else "Fill it in."
        return None, (f"The row has no `{column.name}`.", remedy)
    if value is None and sheet.hides_errors and (column.field.kind == "double" or column.default):
        message = (
            f"Column {quoted(header.cells[place.index])} has blanks, which in "
            f"this format could be errors such as #N/A."
        )
        sheet.say("warning", message, "Fill them in, or save the workbook as .xlsx.")
    if value is None:
        return column.default, None
    divisor = unit_divisor(unit_named(unit), column) if unit else place.divisor
    if divisor is None:
        return None, (f"{quoted(unit)} is not a unit that `{column.name}` can be in.", "Convert the amount.")
    return (value / divisor if divisor != 1 else value), None
