"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import timedelta
from typing import IO, Any

from python_calamine import CalamineWorkbook, SheetTypeEnum

from peakcast.inputs.cells.numbers import EITHER_WAY
from peakcast.inputs.cells.units import unit_named
from peakcast.inputs.files.members import Member
from peakcast.inputs.limits import MAX_WORKSHEET_CELLS
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import Row, Sheet
from peakcast.problems import InputError, Problem

STATED_CORNER = re.compile(rb'<dimension ref="\w+:([A-Z]{1,3})(\d+)"')
FILLED_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"[^>/]*><[vfi]')
ERROR_CELLS = (
    (re.compile(rb"(<(?:\w+:)?c\b[^<>]* t=[\"'])e(?=[\"'])"), rb"\1str"),
    # A formula that no spreadsheet program has yet worked out.
    (
        re.compile(rb'(<c r="\w+")(?: s="\d+")?(?: t="n")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'),
        rb'\1 t="str"><v>#UNCALCULATED!</v></c>',
    ),
    (re.compile(rb' office:string-value=""(?=[^<>]*calcext:value-type="error")'), b""),
)


class WorkbookSheet(Sheet):
    def __init__(self, file: str, options: Options, tab: str, cells: list[list[Any]]) -> None:
        super().__init__(file, options, tab)
        self.cells = cells

    def rows(self) -> Iterator[Row]:
        for line, row in enumerate(self.cells, start=1):
            texts = [cell_text(cell) for cell in row]
            if "".join(texts).strip():
                yield line, texts


def workbook_sheets(member: Member, options: Options) -> Iterator[Sheet]:
    """The worksheets in order. A workbook's only sheet goes by the name of the file."""
    with member.open() as stream:
        try:
            _check_extent(member)
            # Among readings, a broken formula is one more gap; in a table it must not pass for a blank.
            shown = _with_errors_as_text(stream) if options.role == "table" else stream
            workbook = CalamineWorkbook.from_filelike(shown)
            tabs = [tab.name for tab in workbook.sheets_metadata if tab.typ == SheetTypeEnum.WorkSheet]
            for tab in tabs:
                own = workbook.get_sheet_by_name(tab)
                cells = own.to_python(skip_empty_area=False)
                sheet = WorkbookSheet(member.file, options, tab if len(tabs) > 1 else "", cells)
                sheet.hides_errors = options.role == "table" and shown is stream
                _fill_merged(sheet, own.merged_cell_ranges or [])
                yield sheet
        except (InputError, GeneratorExit, KeyboardInterrupt, SystemExit, MemoryError):
            raise
        # The reader is Rust, whose panics are not Exceptions.
        except BaseException:
            message = "The workbook is damaged or needs a password."
            raise InputError([Problem(member.file, message, "Open it and save it again.")]) from None


def _with_errors_as_text(stream: IO[bytes]) -> IO[bytes]:
    """The reader gives an error cell as an empty one, so a copy is made in which it is text."""
    if not zipfile.is_zipfile(stream) or "xl/workbook.bin" in zipfile.ZipFile(stream).namelist():
        stream.seek(0)
        return stream
    copy = io.BytesIO()
    with zipfile.ZipFile(stream) as archive, zipfile.ZipFile(copy, "w") as rewritten:
        for name in archive.namelist():
            content = archive.read(name)
            for pattern, text in ERROR_CELLS if re.match(r"xl/worksheets/|content\.xml", name) else ():
                content = pattern.sub(text, content)
            rewritten.writestr(name, content)
    copy.seek(0)
    return copy


def _fill_merged(sheet: WorkbookSheet, ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A merged cell is stored in its first row alone. A title or heading is left there."""
    cells = sheet.cells
    header = (
        next((at for at, row in enumerate(cells) if sum(cell != "" for cell in row) > 1), 0) if ranges else 0
    )
    budget = MAX_WORKSHEET_CELLS
    for (top, left), (bottom, right) in ranges:
        if not header < top < len(cells) or left >= len(cells[top]):
            continue
        value, rows = cells[top][left], cells[top : bottom + 1]
        is_number = isinstance(value, float | int)
        if all(isinstance(cell, str) for row in rows for cell in row) and any(map(unit_named, rows[-1])):
            continue
        width = min(right + 1, len(cells[top])) - left if is_number else 1
        if (budget := budget - width * len(rows)) < 0:
            sheet.refuse("The sheet's merged cells overlap.", "Open it and save it again.")
        for row in rows:
            row[left : left + width] = [value] * width
        if is_number and len(rows) > 1 and value > 1:
            message = f"{value:g} is merged over {len(rows)} rows, and is read as the value of each."
            sheet.say("warning", message, "If they share it, unmerge it and give each its part.", top + 1)


def _check_extent(member: Member) -> None:
    """A sheet is loaded as a full rectangle, so one stray cell far away could exhaust the memory."""
    if not member.start.startswith(b"PK"):
        return
    with member.open() as stream, zipfile.ZipFile(stream) as archive:
        for name in archive.namelist():
            if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                continue
            with archive.open(name) as part:
                start = part.read(4096)
                # The stated extent counts cells that are only formatted, so a large one proves nothing.
                stated = STATED_CORNER.findall(start)
                if stated and _extent(stated) <= MAX_WORKSHEET_CELLS:
                    continue
                filled = FILLED_CELL.findall(start + part.read())
            if (extent := _extent(filled)) > MAX_WORKSHEET_CELLS:
                message = f"A sheet spans {extent:,} cells; the limit is {MAX_WORKSHEET_CELLS:,}."
                remedy = "Delete any stray cell far from the table, or save it as CSV."
                raise InputError([Problem(member.file, message, remedy)])


def _extent(cells: list[tuple[bytes, bytes]]) -> int:
    letters = max({column for column, _ in cells}, key=lambda column: (len(column), column), default=b"")
    columns = sum(26**place * (code - 64) for place, code in enumerate(reversed(letters)))
    return columns * max((int(row) for _, row in cells), default=0)


def cell_text(cell: Any) -> str:
    """A typed cell as text that can be read only one way.

    >>> [cell_text(cell) for cell in (66037.0, 1.234, timedelta(days=1), None)]
    ['66037', '1.2340', '24:00:00', '']
    """
    if isinstance(cell, float):
        text = repr(cell)
        if text[-4:-3] == "." and EITHER_WAY.fullmatch(text.lstrip("-")):
            return text + "0"
        return text.removesuffix(".0")
    if isinstance(cell, str):
        return cell
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"

    return "" if cell is None else str(cell)
