"""The interface of every layout, of meter data or of weather."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Generic, TypeVar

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
    for header in chain([implied] if implied else [], sheet.headers()):
        for layout in layouts:
            if layout.recognises(header, sheet.options):
                return layout, header
    return None
