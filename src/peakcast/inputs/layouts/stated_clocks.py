"""The clock that a file states apart from its stamps: in a heading, a title or a column of its own."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from peakcast.geography import standard_offset_seconds, zone_names
from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import DAY, zone_labels, zone_offset
from peakcast.inputs.cells.distinct import parse_distinct
from peakcast.inputs.cells.stamps import BLANK, Stamps
from peakcast.inputs.cells.titles import clock_label, clock_remark
from peakcast.inputs.layouts.columns import refuse_cells
from peakcast.inputs.options import Options
from peakcast.inputs.series.clocks import Changes, plainest
from peakcast.inputs.sheets.sheet import Block, Header, Sheet
from peakcast.settings.inputs import clock_named
from peakcast.text.names import is_missing, quoted, tidy, vocabulary, words

CLOCK_WORDS = {
    # A heading such as GMT/BST names both of the clocks that local time keeps.
    **dict.fromkeys(("bst", "aedt", "prevailing"), "local"),
    **{"standard": "standard", "utc": "utc", "gmt": "utc", "aest": "market", "nem": "market"},
    **{"nzst": "UTC+12:00", "awst": "UTC+08:00", "acst": "UTC+09:30", "jst": "UTC+09:00"},
    "local": "local",
}
JOINED_CLOCK = re.compile(r"(?<=time)(?=utc|gmt)|(?<=stamp)(?=utc|gmt)|(?<=utc|gmt)(?=time|date)")
# Words that together name a clock with its daylight saving.
ZONES_BY_LABELS = {
    **dict.fromkeys(("cet cest", "mez mesz"), "Europe/Brussels"),
    **dict.fromkeys(("est edt", "ept", "eastern prevailing"), "America/New_York"),
    **dict.fromkeys(("cst cdt", "cpt", "central prevailing"), "America/Chicago"),
    **dict.fromkeys(("mst mdt", "mpt", "mountain prevailing"), "America/Denver"),
    **dict.fromkeys(("pst pdt", "ppt", "pacific prevailing"), "America/Los_Angeles"),
    **{"eet eest": "Europe/Helsinki", "wet west": "Europe/Lisbon", "gmt bst": "Europe/London"},
}
SPELT_OUT = re.compile(
    r"(eastern|central|mountain|pacific|greenwich) (standard |daylight |european |mean )?time"
)
LOOSE_LABELS = {"cet": "Europe/Brussels", "mez": "Europe/Brussels", "eet": "Europe/Helsinki"}
RECENT_YEAR = 55 * 365 * DAY + 180 * DAY
ZONE_HEADINGS = vocabulary("time_zone tz utc_offset")


def stated_clock(sheet: Sheet, header: Header, columns: Sequence[int], is_daily: bool) -> str:
    """What the headings of these columns say; else the settings; else a title or a column of zones."""
    options = sheet.options
    headings = " ".join(header.cells[column] for column in columns).lower()
    clock = _named_clock(headings, options)
    if (
        not clock
        and options.clock == "local"
        and "clock" not in options.own
        and not (is_daily and options.role == "weather")
    ):
        clock = (
            _abbreviated_clock(sheet, headings)
            or _title_clock(sheet, header)
            or _abbreviated_clock(sheet, clock_remark(header.title))
            or _zone_in_column(header)
        )
    return plainest(clock or options.clock, options.time_zone)


def _named_clock(label: str, options: Options) -> str | None:
    said = set(words(JOINED_CLOCK.sub(" ", label)))
    if found := re.search(r"(?:utc|gmt) ?[+-](0?\d|1[0-4])(?::?[0-5]\d)?(?!\d)", label):
        return clock_named(found[0])
    if zone := _zone_named(label):
        return zone
    if zone := _paired_zone(said, options):
        return zone
    if "market" in said and options.country == "AU":
        return "market"
    return next((clock for word, clock in CLOCK_WORDS.items() if word in said), None)


def _paired_zone(said: set[str], options: Options) -> str | None:
    for name, zone in ZONES_BY_LABELS.items():
        # Australians write EST and CST for their own zones.
        if said >= set(name.split()) and not (options.country == "AU" and name[:3] in ("est", "cst")):
            return _own_if_alike(zone, options.time_zone)
    return None


def _zone_named(text: str) -> str | None:
    for name in re.findall(r"[a-z]+/[a-z_/-]+", text.lower()):
        with suppress(ValueError):
            return clock_named(name)
    return None


def _own_if_alike(zone: str, time_zone: str) -> str:
    return (
        "local"
        if standard_offset_seconds(zone) == standard_offset_seconds(time_zone)
        and _shifts(zone) == _shifts(time_zone)
        else zone
    )


def _shifts(zone: str) -> bool:
    return len(Changes.around(zone, np.array([RECENT_YEAR])).at) > 1


def _abbreviated_clock(sheet: Sheet, text: str) -> str | None:
    """EST and CET are often written for local time, so they tell only that a clock is another zone's."""
    options = sheet.options
    labels = zone_labels(options.time_zone)
    text = SPELT_OUT.sub(lambda found: "".join(word[0] for word in found[0].split()), text)
    text = re.sub(r"\b([ecmp])t\b", r"\1pt", text) if options.country in ("US", "CA") else text
    if zone := _paired_zone(set(words(text)), options):
        return zone
    label = next((word for word in words(text) if word in labels and word not in ("z", "west")), None)
    standard = standard_offset_seconds(options.time_zone)
    if label is None or labels[label] in (standard, standard + 3600 * _is_summer_label(label)):
        return None
    clock = LOOSE_LABELS.get(label) or _offset_clock(labels[label])
    message = f"The file says {label.upper()}, which is not the study's clock; it is read as {clock}."
    sheet.say("warning", message, "Check whether it follows daylight saving, and say which.", clock=clock)
    return clock


def _is_summer_label(label: str) -> bool:
    return label.endswith("dt") or label in ("cest", "eest", "mesz", "bst")


def _offset_clock(seconds: int) -> str:
    return f"UTC{'-' if seconds < 0 else '+'}{abs(seconds) // 3600:02}:{abs(seconds) % 3600 // 60:02}"


def _title_clock(sheet: Sheet, header: Header) -> str | None:
    options = sheet.options
    label = clock_label(header.title)
    clock = _named_clock(label, options)
    if not clock or plainest(clock, options.time_zone) == "local":
        return None
    summer = standard_offset_seconds(options.time_zone) + 3600
    if clock == _offset_clock(summer) and _shifts(options.time_zone):
        # A title may give only the offset on the day of the export.
        message = (
            f"The title says {label.upper()}, which is summer time here, so stamps are read as local time."
        )
        sheet.say("warning", message, "If they keep that offset all year, say so.", clock=clock)
        return None
    shown = clock if clock in zone_names() else label.upper()
    sheet.say(
        "note", f"Stamps are read as {shown}, as the title says.", "If they are local time, remove that line."
    )
    return clock


def _zone_in_column(header: Header) -> str | None:
    column = header.find(ZONE_HEADINGS)
    names = set() if column is None else set(header.examples(column))
    return _zone_named(names.pop()) if len(names) == 1 else None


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
