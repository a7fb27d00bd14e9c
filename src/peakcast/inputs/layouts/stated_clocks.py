"""The clock that a file states apart from its stamps: in a heading, a title or a column of its own."""

import re
from collections.abc import Sequence

import numpy as np

from peakcast.geography import standard_offset_seconds
from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import zone_offset
from peakcast.inputs.cells.distinct import parse_distinct
from peakcast.inputs.cells.stamps import BLANK, Stamps
from peakcast.inputs.cells.titles import clock_label
from peakcast.inputs.layouts.columns import refuse_cells
from peakcast.inputs.options import Options
from peakcast.inputs.series.clocks import Changes
from peakcast.inputs.series.readings import MARKET_OFFSET
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.text.names import is_missing, quoted, tidy, vocabulary, words

CLOCK_WORDS = {
    # A heading such as GMT/BST names both of the clocks that local time keeps.
    **dict.fromkeys(("bst", "aedt", "prevailing"), "local"),
    **{"standard": "standard", "utc": "utc", "gmt": "utc", "aest": "market", "nem": "market"},
    "local": "local",
}
JOINED_CLOCK = re.compile(r"(?<=time)(?=utc|gmt)|(?<=stamp)(?=utc|gmt)|(?<=utc|gmt)(?=time|date)")
OFFSET_REMEDY = "Check `time_zone`, or write the offset in each stamp."
ZONE_HEADINGS = vocabulary("time_zone tz utc_offset")


def stated_clock(sheet: Sheet, header: Header, columns: Sequence[int]) -> str | None:
    """What the headings of these columns say, or else the title."""
    options = sheet.options
    try:
        clock = _named_clock(" ".join(header.cells[column] for column in columns).lower(), options)
    except ValueError as error:
        sheet.refuse(f"The heading {error}.", OFFSET_REMEDY, header.line)
    if clock or options.clock != "local" or not (label := clock_label(header.title)):
        return clock
    try:
        clock = _named_clock(label, options)
    except ValueError as error:
        # A title may give only the offset on the day of the export.
        sheet.say("warning", f"The title {error}, so stamps are read as local time.", OFFSET_REMEDY)
    else:
        remedy = "If they are local time, remove that line."
        sheet.say("note", f"Stamps are read as {label.upper()}, as the title says.", remedy)
    return clock


def _named_clock(label: str, options: Options) -> str | None:
    said = set(words(JOINED_CLOCK.sub(" ", label)))
    if found := re.search(r"(?:utc|gmt) ?([+-])(\d\d?)(?::?(\d\d))?", label):
        standard = standard_offset_seconds(options.time_zone)
        clocks = {MARKET_OFFSET: "market", standard: "standard", 0: "utc"}
        offset = int(f"{found[1]}1") * (int(found[2]) * 3600 + int(found[3] or 0) * 60)
        if offset not in clocks:
            raise ValueError(f"says {found[0].upper()}, which is not standard time in {options.time_zone}")
        return clocks[offset]
    if "market" in said and options.country == "AU":
        return "market"
    return next((clock for word, clock in CLOCK_WORDS.items() if word in said), None)


def find_zone_column(header: Header, conventions: Conventions) -> int | None:
    """A column of labels such as EDT or +10:00. One that names a place, or holds numbers, is not."""
    column = header.find(ZONE_HEADINGS)
    try:
        offsets = [] if column is None else [_offset(cell, conventions) for cell in header.examples(column)]
    except ValueError:
        return None
    return column if offsets else None


def with_zones(sheet: Sheet, header: Header, block: Block, column: int, stamps: Stamps) -> Stamps:
    offsets, failed = parse_distinct(
        block.columns[column], lambda text: _offset(text, sheet.conventions), BLANK, np.int64
    )
    is_open = (stamps.seconds != BLANK) & ~stamps.is_utc
    if (failed & is_open).any():
        refuse_cells(sheet, header, block, column, failed & is_open, _offset, "Write it like +10:00.")
    is_open &= offsets != BLANK
    seconds = stamps.seconds - np.where(is_open, offsets, 0)
    standard = standard_offset_seconds(sheet.options.time_zone)
    if standard and _is_in_summer(
        seconds[is_open & (offsets == standard)], standard, sheet.options.time_zone
    ):
        heading, section = quoted(header.cells[column]), sheet.options.section
        sheet.say(
            "warning",
            f"Column {heading} says standard time during daylight saving, and is believed.",
            f"If it is right, set `{section}.clock: standard`; if the stamps are local, remove the column.",
        )
    return Stamps(seconds, stamps.is_utc | is_open, stamps.failed)


def _is_in_summer(utc: np.ndarray, standard: int, time_zone: str) -> bool:
    """EST is often written all year for local time. A stamp at the very change may carry either label."""
    if len(utc) == 0:
        return False
    changes = Changes.around(time_zone, utc)
    is_ahead = [changes.to_wall(at)[0] - at != standard for at in (utc - 1, utc)]
    return bool(np.all(is_ahead, axis=0).any())


def _offset(text: str, conventions: Conventions) -> int | None:
    return None if is_missing(text) else zone_offset(tidy(text).lower(), conventions.options.time_zone)
