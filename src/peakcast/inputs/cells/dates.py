"""One cell as a day, a time of day or a year, in the usual spellings."""

import re
from calendar import monthrange
from datetime import date, datetime, timedelta
from functools import cache

from peakcast.geography import zone
from peakcast.inputs.cells.conventions import Conventions
from peakcast.text.dates import (
    FIRST_YEAR,
    LAST_YEAR,
    MONTHS,
    calendar_date,
    full_year,
    readings_of_day,
)
from peakcast.text.names import MISSING, quoted, tidy

DAY = 86_400
EPOCH = date(1970, 1, 1)
# Written for both Python and Arrow. The time starts at the first H:MM.
STAMP = r"^(?P<day>.*?)(?:(?:^|[ T_,:]+)(?P<time>\d{1,2}:\d\d.*))?$"
TIME = re.compile(
    r"(\d{1,2})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m\.?)? ?(?:dst|uhr|\*)? ?(.*)", re.ASCII
)
OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(\d{1,2})(?::?(\d\d))?(?: ?\[.*\]| [a-z]{3,4})?", re.ASCII)
ZONE_HOURS = {
    **{"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3},
    **{"mez": 1, "mesz": 2},
    **{"awst": 8, "acst": 9.5, "acdt": 10.5, "aest": 10, "aedt": 11, "nem": 10, "nzst": 12, "nzdt": 13},
    **{"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
}


def parse_day(text: str, conventions: Conventions) -> date | None:
    """A date with no time of day; None when the cell is blank.

    >>> from peakcast.inputs.options import Options
    >>> {parse_day(cell, Conventions(Options())) for cell in ("13MAY2004", "5/13/04", "20040513", "38120")}
    {datetime.date(2004, 5, 13)}
    """
    day, swapped, order = readings_of_day(text, conventions.pivot)
    if order:
        conventions.order.prove(order, text)
        if len(conventions.order.proofs) > 1:
            other = next(cell for known, cell in conventions.order.proofs.items() if known != order)
            raise ValueError(f"has its day and month in the opposite order to {quoted(other)}")
    return swapped if swapped and conventions.order.pick(text) == "month_first" else day


def parse_month(text: str, conventions: Conventions) -> tuple[date, date] | None:
    """The first and last day of a month written as 2026-02 or Feb 2026; None for anything else."""
    cell = tidy(text).lower()
    if found := re.fullmatch(r"(\d{4})[-/](\d\d)", cell):
        year, month = int(found[1]), int(found[2])
        if month == (year + 1) % 100:
            conventions.months.pick(text)
        else:
            conventions.months.prove("month", text)
    elif found := re.fullmatch(r"(\d\d?)[-/](\d{4})", cell):
        year, month = int(found[2]), int(found[1])
    elif (found := re.fullmatch(r"([a-z]+)[-/ .]*(\d{4}|\d\d)", cell)) and found[1] in MONTHS:
        year, month = full_year(found[2], conventions.pivot), MONTHS[found[1]]
    else:
        return None
    first = calendar_date(year, month, 1)
    return first, first.replace(day=monthrange(year, month)[1])


def parse_time(text: str, time_zone: str) -> tuple[int, int | None] | None:
    """Seconds after midnight, and the offset from UTC if the cell gives one.

    >>> parse_time("12:30:00 AM", "UTC"), parse_time("24:00", "UTC"), parse_time("01:00 AEDT", "UTC")
    ((1800, None), (86400, None), (3600, 39600))
    """
    cell = tidy(text).lower()
    if cell in MISSING:
        return None
    found = TIME.fullmatch(cell)
    if not found or not (found[2] or found[4]):
        raise ValueError("is not a time of day")
    hour, minute, second = int(found[1]), int(found[2] or 0), float((found[3] or "0").replace(",", "."))
    if found[4] and hour <= 12:
        hour = hour % 12 + (12 if found[4] == "p" else 0)
    seconds = round(hour * 3600 + minute * 60 + second)
    if minute > 59 or second >= 61 or seconds > DAY:
        raise ValueError("is not a time of day")
    return seconds, zone_offset(found[5].strip("() "), time_zone) if found[5] else None


def zone_offset(label: str, time_zone: str) -> int:
    """Seconds east of UTC. An abbreviation means what it means in the study's own zone."""
    if (found := OFFSET.fullmatch(label)) and int(found[2]) <= 14 and int(found[3] or 0) < 60:
        return int(f"{found[1]}1") * (int(found[2]) * 3600 + int(found[3] or 0) * 60)
    if label not in zone_labels(time_zone):
        raise ValueError(f"has an unknown time zone, {quoted(label)}")
    return zone_labels(time_zone)[label]


@cache
def zone_labels(time_zone: str) -> dict[str, int]:
    hours = dict(ZONE_HOURS)
    if time_zone.startswith("Australia/"):
        hours |= {label: hours[f"a{label}"] for label in ("est", "edt", "cst", "cdt", "wst")}
    labels = {label: int(value * 3600) for label, value in hours.items()}
    for month in (1, 7):
        moment = datetime(2025, month, 1, tzinfo=zone(time_zone))
        labels[str(moment.tzname()).lower()] = int((moment.utcoffset() or timedelta()).total_seconds())
    return labels


def split_stamp(text: str) -> tuple[str, str]:
    """
    >>> split_stamp("01MAY2004:00:30:00"), split_stamp("200405010030"), split_stamp("1 May 2004 3 PM")
    (('01MAY2004', '00:30:00'), ('20040501', '00:30:00'), ('1 May 2004', '3 PM'))
    """
    cell = tidy(text)
    if found := re.fullmatch(r"(\d{8})[T _:]?(\d\d)(\d\d)?(\d\d)?(Z|[+-][\d:]+)?", cell):
        return found[1], f"{found[2]}:{found[3] or '00'}:{found[4] or '00'}{found[5] or ''}"
    if found := re.fullmatch(r"(.{6,}) (\d{1,2} ?[AaPp][Mm])", cell):
        return found[1], found[2]
    if found := re.fullmatch(
        r"(\d+[-./]\d+[-./]\d+)[ T](\d{1,2})(?:[.h]?(\d\d)(?:\.(\d\d))?)?(Z|[+-]\d\d)?", cell
    ):
        return found[1], f"{found[2]}:{found[3] or '00'}:{found[4] or '00'}{found[5] or ''}"
    found = re.match(STAMP, cell[:200])
    return (found["day"], found["time"] or "") if found else (cell, "")


def parse_year(text: str) -> int | None:
    """A span of two years is named by the later.

    >>> {parse_year(cell) for cell in ("2026", "2025/26", "2025-2026", "FY26", "2026.0", "2,026")}
    {2026}
    """
    cell = tidy(text).lower()
    if cell in MISSING:
        return None
    if found := re.fullmatch(r"(?:fy ?)?(\d{4}|\d\d) ?[-/\u2013_] ?(\d{4}|\d\d)", cell):
        year = full_year(found[1], 80) + 1
        if int(found[2]) not in (year, year % 100):
            raise ValueError("is not a year, nor two years in a row")
    elif found := re.fullmatch(r"(?:fy|cy)? ?(\d)[,. ]?(\d{3})(?:[.,]0+)?", cell):
        year = int(found[1] + found[2])
    elif found := re.fullmatch(r"fy ?(\d\d)", cell):
        year = full_year(found[1], 80)
    else:
        raise ValueError("is not a year")
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"is not a year between {FIRST_YEAR} and {LAST_YEAR}")
    return year
