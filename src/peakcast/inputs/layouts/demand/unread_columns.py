"""Columns that a layout has no use for, and that may yet tell one series from another."""

import weakref
from collections.abc import Sequence
from functools import cache, partial

import pyarrow as pa

from peakcast.inputs.cells.distinct import as_text
from peakcast.inputs.cells.units import split_unit
from peakcast.inputs.layouts.demand.names_and_units import Labels, is_extra
from peakcast.inputs.sheets.sheet import Header, Sheet

# A column with more values than this for each series holds stamps or measurements, not labels.
MOST_LABELS = 20


def note_unread(sheet: Sheet, header: Header, labels: Labels, taken: Sequence[int]) -> None:
    """Only rows that repeat need to know which columns vary, so the sheet is scanned on demand."""
    known = [column for column in labels.columns if column is not None]
    unread = [
        column
        for column, heading in enumerate(header.cells)
        if column not in (*known, *taken) and not is_extra(heading) and not split_unit(heading)[1]
    ]
    sheet.unread = [header.cells[column] for column in unread]
    # A reference back to the sheet would keep every file's text in memory until a full collection.
    sheet.varying = cache(partial(_varying, weakref.proxy(sheet), header, known, unread))


def _varying(sheet: Sheet, header: Header, known: list[int], unread: list[int]) -> list[str]:
    seen: dict[int, set[tuple[str, ...]]] = {column: set() for column in unread}
    for block in sheet.blocks(header) if unread else ():
        for column, rows in list(seen.items()):
            table = pa.table({str(own): as_text(block.columns[own]) for own in (*known, column)})
            distinct = table.group_by(table.column_names, use_threads=False).aggregate([])
            rows.update(zip(*distinct.to_pydict().values(), strict=True))
            if len(rows) > MOST_LABELS * len({row[:-1] for row in rows}):
                del seen[column]
    return [header.cells[column] for column, rows in seen.items() if len(rows) > len({r[:-1] for r in rows})]
