"""An Excel workbook with a contents sheet and a tidy sheet for each table."""

from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self

import pyarrow as pa
import pyarrow.compute as pc
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

# Excel's limits. A sheet has 1,048,576 rows, and one of them is the heading.
ROWS_PER_SHEET = 1_048_575
CELL_CHARACTERS = 32_767
NAME_CHARACTERS = 31

UNIT_FORMATS = {
    "mw": "#,##0.00",
    "mva": "#,##0.00",
    "mvar": "#,##0.00",
    "gwh": "#,##0.0",
    "c": "0.0",
    "percent": "#,##0.0",
}
CONTENTS_HEADING_ROW = 5
WIDEST_COLUMN = 70
BATCH_ROWS = 20_000


class Workbook:
    """Every cell is written by its column's type, so text never becomes a formula, a link or a number."""

    def __init__(self, path: Path, manifest: dict[str, Any], remark: str = "") -> None:
        self.notes: list[str] = []
        self._spool = TemporaryDirectory()
        options = {"constant_memory": True, "use_zip64": True, "tmpdir": self._spool.name}
        self._book = xlsxwriter.Workbook(path, options)
        self._heading = self._book.add_format({"bold": True, "bg_color": "#E8EEF4", "bottom": 1})
        self._wrapped = self._book.add_format({"text_wrap": True, "valign": "top"})
        self._count = self._book.add_format({"num_format": "#,##0", "valign": "top"})
        self._link = self._book.add_format({"font_color": "#1F5C99", "underline": 1, "valign": "top"})
        self._contents = self._start_contents(manifest, remark)
        self._contents_row = CONTENTS_HEADING_ROW

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        with self._spool:
            if failure is None:
                try:
                    self._book.close()
                except FileCreateError as error:
                    raise OSError(str(error)) from error

    def add_table(self, name: str, description: str, table: pa.Table) -> None:
        """A table too long for one sheet continues on the next."""
        starts = range(0, max(len(table), 1), ROWS_PER_SHEET)
        for number, start in enumerate(starts, 1):
            suffix = f"_{number}" if number > 1 else ""
            sheet = self._book.add_worksheet(name[: NAME_CHARACTERS - len(suffix)] + suffix)
            part = table.slice(start, ROWS_PER_SHEET)
            self._fill(sheet, part)
            place = f"Part {number} of {len(starts)}. " if len(starts) > 1 else ""
            self._list(sheet.name, len(part), place + description)
        if len(starts) > 1:
            self.notes.append(f"{name} has more rows than a sheet holds, so it fills {len(starts)} sheets.")

    def _start_contents(self, manifest: dict[str, Any], remark: str) -> Worksheet:
        created = datetime.fromisoformat(manifest["created_at"])
        self._book.set_properties({"title": "peakcast forecast", "created": created.replace(tzinfo=None)})
        sheet = self._book.add_worksheet("contents")
        sheet.hide_gridlines(2)
        for column, width in enumerate((34, 11, 110)):
            sheet.set_column(column, column, width)
        title = self._book.add_format({"bold": True, "font_size": 15})
        sheet.write_string(0, 0, manifest["settings"]["name"], title)
        lines = (
            f"Release {manifest['release_id']}, built {created:%Y-%m-%d %H:%M} UTC"
            f" by peakcast {manifest['product_version']}. {remark}".strip(),
            "A year is the one in which the season ends. POE10 is the level passed one year in ten.",
            "An empty cell is a missing value, never zero. The last sheet explains every column.",
        )
        for row, line in enumerate(lines, 1):
            sheet.write_string(row, 0, line)
        sheet.write_row(CONTENTS_HEADING_ROW, 0, ("Sheet", "Rows", "What it holds"), self._heading)
        return sheet

    def _list(self, name: str, rows: int, description: str) -> None:
        self._contents_row += 1
        self._contents.write_url(self._contents_row, 0, f"internal:'{name}'!A1", self._link, name)
        self._contents.write_number(self._contents_row, 1, rows, self._count)
        self._contents.write_string(self._contents_row, 2, description, self._wrapped)

    def _fill(self, sheet: Worksheet, table: pa.Table) -> None:
        for column, field in enumerate(table.schema):
            sheet.set_column(column, column, _width(field, table[column]))
            sheet.write_string(0, column, field.name, self._heading)
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(table), table.num_columns - 1)
        writers = [getattr(sheet, _writer(field.type)) for field in table.schema]
        styles = [self._book.add_format({"num_format": _number_format(field)}) for field in table.schema]
        row = 0
        for batch in table.to_batches(BATCH_ROWS):
            for values in zip(*(cells.to_pylist() for cells in batch.columns), strict=True):
                row += 1
                for column, value in enumerate(values):
                    if value is not None and writers[column](row, column, value, styles[column]):
                        self.notes.append(
                            f"{sheet.name}, row {row + 1}: {table.column_names[column]} was cut to Excel's"
                            f" {CELL_CHARACTERS:,} characters; CSV keeps it whole."
                        )


def _writer(kind: pa.DataType) -> str:
    if pa.types.is_boolean(kind):
        return "write_boolean"
    if pa.types.is_temporal(kind):
        return "write_datetime"
    return "write_string" if pa.types.is_string(kind) else "write_number"


def _number_format(field: pa.Field) -> str:
    """Only the display is rounded. Text is formatted as text, so that editing a cell does not run it."""
    if pa.types.is_string(field.type):
        return "@"
    if pa.types.is_date(field.type):
        return "yyyy-mm-dd"
    if pa.types.is_timestamp(field.type):
        return "yyyy-mm-dd hh:mm"
    if pa.types.is_floating(field.type):
        return UNIT_FORMATS.get(field.name.rpartition("_")[2], "0.0000")
    return "General"


def _width(field: pa.Field, cells: pa.ChunkedArray) -> int:
    if pa.types.is_string(field.type):
        longest = pc.max(pc.utf8_length(cells)).as_py() or 0
    else:
        longest = 16 if pa.types.is_timestamp(field.type) else 10
    # The filter's button covers the end of the heading.
    return min(max(longest + 2, len(field.name) + 4), WIDEST_COLUMN)
