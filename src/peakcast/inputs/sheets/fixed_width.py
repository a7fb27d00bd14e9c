"""NOAA's .dly files: a line for each month and element, with eight characters for each day."""

import re
from calendar import monthrange
from collections.abc import Iterator

from peakcast.inputs.sheets.delimited import TextSheet
from peakcast.inputs.sheets.sheet import HeldSheet, Row, Sheet

DLY_LINE = re.compile(r"([A-Z]{2}[0-9A-Z]{9})([12]\d{3})(0[1-9]|1[0-2])([0-9A-Z]{4})(?=[ \d-]{4}\d)")


def dly_sheet(text: TextSheet) -> Sheet:
    """The same rows as NOAA's files of a year have."""
    return HeldSheet(text.file, text.options, _rows(text))


def _rows(text: TextSheet) -> Iterator[Row]:
    yield 0, ["ID", "DATE", "ELEMENT", "DATA_VALUE", "Q_FLAG"]
    for number, line in enumerate(text.lines(), start=1):
        if not (found := DLY_LINE.match(line)):
            if line.strip():
                text.refuse(
                    "The line is not a month of a GHCN .dly file.", "Download the file again.", number
                )
        elif found[4] in ("TMAX", "TMIN"):
            station, year, month, element = found.groups()
            for day in range(monthrange(int(year), int(month))[1]):
                cell = line[found.end() + 8 * day :][:8]
                yield (
                    number,
                    [station, f"{year}-{month}-{day + 1:02}", element, cell[:5].strip(), cell[6:7].strip()],
                )
