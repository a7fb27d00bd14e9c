"""Tables in a web page, which is what many a download named .xls really is."""

import re
from collections import deque
from dataclasses import dataclass, field
from html.parser import HTMLParser

from peakcast.inputs import limits
from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.documents import check_limit, document_text
from peakcast.inputs.sheets.sheet import HeldSheet, Row, Sheet
from peakcast.problems import InputError, Problem
from peakcast.text.names import tidy

TITLE_PIECES = 10


def web_sheets(member: Member, options: Options) -> list[Sheet]:
    """A sheet for each table, named by its caption. Nothing that the page links to is fetched."""
    text = document_text(member, options, "<")
    longest = max((found.end() - found.start() for found in re.finditer(r"[^>]+", text)), default=0)
    check_limit(member.file, longest, limits.MAX_TAG_BYTES, "bytes in one tag or cell")
    page = _Page(member.file)
    try:
        page.feed(text)
    except AssertionError:
        page.tables.clear()
    tables = [table for table in page.tables if len(table.rows) > 1]
    if not tables:
        message = "The file is a web page with no table, perhaps from a download that failed."
        raise InputError(
            [Problem(member.file, message, "Supply the data as CSV, Excel or Parquet, zipped or not.")]
        )
    sheets: list[Sheet] = []
    for table in tables:
        caption = tidy("".join(table.caption))
        title = [(table.rows[0][0] - 1, [". ".join(filter(None, [*table.above, caption]))])]
        sheets.append(HeldSheet(member.file, options, title + table.rows, caption if len(tables) > 1 else ""))
        sheets[-1].separator = "\t"
        if not table.is_closed:
            sheets[-1].say(
                "warning", "The table has no end, so the file may be cut short.", "Download it again."
            )
    return sheets


@dataclass
class _Table:
    rows: list[Row] = field(default_factory=list)
    above: list[str] = field(default_factory=list)
    caption: list[str] = field(default_factory=list)
    # Cells that span rows, by column: their last row and their text.
    hanging: dict[int, tuple[int, str]] = field(default_factory=dict)
    # The open cell: its pieces of text, its columns and its rows.
    cell: tuple[list[str], int, int] | None = None
    is_in_caption: bool = False
    is_closed: bool = False


class _Page(HTMLParser):
    """Rows are numbered through the page, since a whole page may be on one line."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._above: deque[str] = deque(maxlen=TITLE_PIECES)
        self._rows = self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self._open.append(_Table(above=list(self._above)))
            self._above.clear()
            self.tables.append(self._open[-1])
            self._rows += 1
            check_limit(self.file, len(self._open), limits.MAX_DOCUMENT_DEPTH, "levels of nesting")
            check_limit(self.file, len(self.tables), limits.MAX_DOCUMENT_TABLES, "tables")
        elif self._open:
            table = self._open[-1]
            table.is_in_caption |= tag == "caption"
            if tag in ("tr", "td", "th"):
                self._close_cell(table)
            if tag == "tr" or (tag in ("td", "th") and not table.rows):
                self._rows += 1
                table.rows.append((self._rows, []))
                self._fill_hanging(table)
            if tag in ("td", "th"):
                spans = (dict(attrs).get(name) or "" for name in ("colspan", "rowspan"))
                columns, rows = (
                    max(1, int(span)) if re.fullmatch(r"[0-9]{1,9}", span) else 1 for span in spans
                )
                table.cell = [], columns, rows
            elif tag == "br":
                self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag in ("td", "th", "tr", "table", "caption"):
            self._open[-1].is_closed = tag == "table"
            self._close_cell(self._open.pop() if tag == "table" else self._open[-1])

    def handle_data(self, data: str) -> None:
        if self.cdata_elem:
            return
        if not self._open:
            self._above.extend(filter(None, [tidy(data[:500])]))
        else:
            table = self._open[-1]
            (table.cell[0] if table.cell else table.caption if table.is_in_caption else []).append(data)

    def _close_cell(self, table: _Table) -> None:
        if table.cell:
            (pieces, columns, rows), cells = table.cell, table.rows[-1][1]
            self._count(columns, len(cells))
            for text in [tidy("".join(pieces))] + [""] * (columns - 1):
                if rows > 1:
                    # A heading that spans two rows is not also the unit below itself.
                    table.hanging[len(cells)] = (
                        len(table.rows) + rows - 1,
                        text if len(table.rows) > 1 else "",
                    )
                cells.append(text)
            self._fill_hanging(table)
        table.cell, table.is_in_caption = None, False

    def _fill_hanging(self, table: _Table) -> None:
        cells = table.rows[-1][1]
        while (above := table.hanging.get(len(cells))) and above[0] >= len(table.rows):
            self._count(1, len(cells))
            cells.append(above[1])

    def _count(self, cells: int, before: int) -> None:
        self._cells += cells
        check_limit(self.file, before + cells, limits.MAX_COLUMNS, "columns")
        check_limit(self.file, self._cells, limits.MAX_DOCUMENT_MARKS, "cells")
