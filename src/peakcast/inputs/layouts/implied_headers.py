"""Files with no header, where the first rows alone show what each column is."""

import re

from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.stamps import is_stamp
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import SAMPLE_ROWS, Header, Sheet
from peakcast.text.names import is_missing

FIRST_ROWS = 5
GHCN_ROW = re.compile(r"[A-Z]{2}[0-9A-Z]{9},\d{8},[0-9A-Z]{4},-?\d+(,[^,]*){4}")
GHCN_HEADINGS = ["ID", "DATE", "ELEMENT", "DATA_VALUE", "M_FLAG", "Q_FLAG", "S_FLAG", "OBS_TIME"]


def starts_with_data(sheet: Sheet) -> bool:
    first = sheet.head[0][1] if sheet.head else [""]
    return len(first) > 1 and not is_number(first[0]) and is_stamp(first[0], sheet.options)


def implied_header(sheet: Sheet) -> Header | None:
    """A stamp, or a date and a time, and then one reading; or a row of NOAA's daily network."""
    if not sheet.head:
        return None
    sample = [[cell.strip() for cell in row] for _, row in sheet.head[:SAMPLE_ROWS]]
    if sheet.options.role == "weather":
        cells = GHCN_HEADINGS if GHCN_ROW.fullmatch(",".join(sample[0])) else []
    else:
        cells = _reading_headings(sample[:FIRST_ROWS], sheet.options) if starts_with_data(sheet) else []
    return Header(cells, sheet.head[0][0] - 1, "", sample, sheet.file) if cells else None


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
