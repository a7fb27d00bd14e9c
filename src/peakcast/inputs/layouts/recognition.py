"""The interface of every layout, of meter data or of weather."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Generic, TypeVar

from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.units import split_unit
from peakcast.inputs.layouts.implied_headers import implied_header
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import Header, Sheet

Run = TypeVar("Run")


@dataclass(frozen=True)
class Layout(Generic[Run]):
    """`recognises` looks at a candidate header and the rows just below it; `read` streams the sheet."""

    name: str
    recognises: Callable[[Header, Options], bool]
    read: Callable[[Sheet, Header], Iterator[Run]]


def recognise(sheet: Sheet, layouts: Sequence[Layout[Run]]) -> tuple[Layout[Run], Header] | None:
    """The highest row that any layout takes for its header, and the first layout that does."""
    implied = implied_header(sheet)
    for candidate in chain([implied] if implied else [], [] if sheet.options.header else sheet.headers()):
        header = _masked(sheet, candidate)
        for layout in layouts:
            if layout.recognises(header, sheet.options):
                return layout, header
    return None


def _masked(sheet: Sheet, header: Header) -> Header:
    """The header as if the columns under `ignore`, and the cells under `missing`, were empty."""
    if not (sheet.options.ignore or sheet.options.missing):
        return header
    ignored = {at for at, cell in enumerate(header.cells) if sheet.ignores(cell, split_unit(cell)[0])}
    # A number under `missing` is left, since it may be an hour or a name in another column.
    marks = {mark.casefold() for mark in sheet.options.missing if not is_number(mark)}
    cells, *sample = (
        [
            "" if at in ignored or (row is not header.cells and cell.casefold() in marks) else cell
            for at, cell in enumerate(row)
        ]
        for row in (header.cells, *header.sample)
    )
    return replace(header, cells=cells, sample=sample)
