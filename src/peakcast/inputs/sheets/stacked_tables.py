"""Sheets that hold several tables, one below another."""

import re
from itertools import pairwise

from peakcast.inputs.sheets.sheet import Header, HeldSheet, Row, Sheet
from peakcast.text.names import squash, tidy

NUMERIC = re.compile(r"\s*[-+]?[.,]?\d")
# A longer sheet is not searched, since it would have to be held in memory as text.
MOST_CELLS = 5_000_000


def is_data_row(cells: list[str]) -> bool:
    return sum(bool(NUMERIC.match(cell)) for cell in cells[:50]) >= 2


def stacked_tables(sheet: Sheet, header: Header) -> list[Sheet]:
    """None if there is only one. A table opens with words, after a blank line or with a known heading."""
    rows, cells = list[Row](), 0
    for row in sheet.rows():
        rows.append(row)
        if (cells := cells + len(row[1])) > MOST_CELLS:
            return []
    known = {key for key in header.keys if key[:1].isalpha()}
    starts, words_from, is_parted = [0], None, False
    for index, ((before, _), (line, own)) in enumerate(pairwise(rows), start=1):
        if line <= header.line or (before <= header.line and words_from is None):
            continue
        is_heading = squash(own[0]) in known
        is_dated = any(len(cell) >= 8 and NUMERIC.match(cell) for cell in own[:12])
        if is_heading or not (is_dated or is_data_row(own)):
            words_from = words_from or index
            is_parted |= is_heading or line > before + 1
        else:
            starts += [words_from] if words_from and is_parted else []
            words_from, is_parted = None, False
    tables = [rows[first:last] for first, last in pairwise([*starts, len(rows)])]
    # Tables under the same header are told apart by the line above it.
    titles = [_title(table, header) for table in tables]
    are_named = len({title for title in titles if title}) > 1
    if len(tables) == 1 or (not are_named and None not in titles):
        return []
    sheets: list[Sheet] = []
    for table, title in zip(tables, titles, strict=True):
        sheets.append(HeldSheet(sheet.file, sheet.options, table, (are_named and title) or sheet.tab))
        sheets[-1].separator = sheet.separator
    return sheets


def _title(table: list[Row], header: Header) -> str | None:
    """`Site: Ryde` gives Ryde. None if the table has another header."""
    above = ""
    for _, cells in table[:100]:
        filled = [tidy(cell) for cell in cells if cell.strip()]
        if filled == [cell for cell in header.cells if cell]:
            return above
        above = filled[-1].rpartition(": ")[2] if filled else ""
    return None
