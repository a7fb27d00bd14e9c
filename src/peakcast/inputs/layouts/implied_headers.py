"""Files with no header, where the settings or the first rows show what each column is."""

import re

from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.stamps import is_stamp
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import SAMPLE_ROWS, Header, Sheet
from peakcast.inputs.sheets.stacked_tables import NUMERIC
from peakcast.text.names import is_missing

FIRST_ROWS = 5


def starts_with_data(sheet: Sheet) -> bool:
    first = sheet.head[0][1] if sheet.head else [""]
    return len(first) > 1 and not is_number(first[0]) and is_stamp(first[0], sheet.options)


def implied_header(sheet: Sheet) -> Header | None:
    """The one that the settings give; or a stamp, or a date and a time, and then one reading."""
    options = sheet.options
    rows = [row for row in sheet.head if row[0] >= (sheet.header_line or 0)]
    if not rows:
        return None
    line = rows[0][0] - 1
    if options.header and (sheet.header_line or not any(map(NUMERIC.match, rows[0][1]))):
        line = rows.pop(0)[0]
    sample = [[cell.strip() for cell in row] for _, row in rows[:SAMPLE_ROWS]]
    cells = [*options.header, *[""] * (max(map(len, sample), default=0) - len(options.header))]
    if not options.header:
        is_bare = options.role != "weather" and not sheet.header_line and starts_with_data(sheet)
        cells = _reading_headings(sample[:FIRST_ROWS], options) if is_bare else []
    return Header(cells, line, "", sample, sheet.file) if cells else None


def _reading_headings(rows: list[list[str]], options: Options) -> list[str]:
    """A title may be a stamp and a number too, but the rows below it are not."""
    headings = ["date", "time", "value"] if re.match(r"\d\d?:\d\d", rows[0][1]) else ["timestamp", "value"]
    width = len(headings)
    is_shaped = all(
        len(row) >= width
        and is_stamp(row[0], options)
        and (is_number(row[width - 1]) or is_missing(row[width - 1]))
        and not any(row[width:])
        for row in rows
    )
    is_timed = is_shaped and any(":" in row[width - 2] for row in rows)
    return headings + [""] * (len(rows[0]) - width) if is_timed else []
