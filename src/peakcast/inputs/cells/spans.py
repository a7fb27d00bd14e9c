"""Cells that give both ends of an interval, as in 00:00-00:15 or 00 - 01."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs.cells.distinct import as_text

# Written for both Python and Arrow.
SPAN = "^(.*?[0-9]:[0-9][0-9](?: ?[AaPp][Mm])?) ?(?:-|\u2013|to|bis) ?(.*[0-9]:[0-9][0-9].*)$"
HOUR_SPAN = "^([0-9][0-9]?)[ \u00a0]?[-\u2013][ \u00a0]?([0-9][0-9]?)$"


def are_spans(cells: list[str]) -> bool:
    """An offset from UTC is written the same way, but hardly ever changes.

    >>> are_spans(["00:00-00:15", "00:15-00:30", "00:30-00:45"]), are_spans(["00:00-05:00"] * 3)
    (True, False)
    """
    cells = [re.sub(HOUR_SPAN, r"\1:00-\2:00", cell) for cell in cells if "-" in cell[1:4]] + cells
    return len({found[2] for cell in cells if (found := re.match(SPAN, cell[:100]))}) > 2


def span_starts(column: pa.Array) -> pa.Array:
    in_full = pc.replace_substring_regex(as_text(column), HOUR_SPAN, r"\1:00-\2:00")
    return pc.replace_substring_regex(in_full, SPAN, r"\1")
