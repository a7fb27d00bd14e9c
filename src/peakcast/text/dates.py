"""The dates that a piece of text could mean."""

import re
from datetime import date, timedelta
from functools import lru_cache

from peakcast.text.names import MISSING, tidy

FIRST_YEAR, LAST_YEAR = 1750, 2200
# Two-digit years from these on are 19xx: observations lie in the past, plans may not.
OBSERVED_PIVOT, PLANNED_PIVOT = 40, 80
EXCEL_EPOCH = date(1899, 12, 30)
MONTH_NAMES = "january february march april may june july august september october november december"
MONTHS = {
    name[:length]: number
    for number, name in enumerate(MONTH_NAMES.split(), start=1)
    for length in (3, 4, len(name))
}
WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? *")


@lru_cache(maxsize=65536)
def readings_of_day(text: str, pivot: int) -> tuple[date | None, date | None, str | None]:
    """The date, the month-first alternative if there is one, and the order that the cell proves."""
    cell = tidy(text).lower().removeprefix("'")
    if cell in MISSING:
        return None, None, None
    if re.fullmatch(r"\d{5}([.,]0*)?", cell, re.ASCII):
        return EXCEL_EPOCH + timedelta(int(cell[:5])), None, None
    if re.fullmatch(r"\d{8}(\.0)?", cell, re.ASCII):
        return calendar_date(int(cell[:4]), int(cell[4:6]), int(cell[6:8])), None, None
    cell = re.sub(r"(?<=\d)(st|nd|rd|th)\b| of\b|[年月日]", " ", WEEKDAY.sub("", cell))
    parts = re.findall(r"[0-9]+|[^\W\d_]+", cell)
    numbers = [part for part in parts if part.isdigit()]
    if len(parts) != 3 or len(numbers) < 2 or re.search(r"[^\w ./,'-]", cell) or len(cell) > 40:
        raise ValueError("is not a date")
    if len(numbers) == 2:
        month = MONTHS.get(next(part for part in parts if not part.isdigit()), 0)
        day, digits = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return calendar_date(full_year(digits, pivot), month, int(day)), None, None
    if len(parts[0]) == 4:
        return calendar_date(*map(int, parts)), None, None
    first, second, year = int(parts[0]), int(parts[1]), full_year(parts[2], pivot)
    if second > 12:
        return calendar_date(year, first, second), None, "month_first"
    if first > 12:
        return calendar_date(year, second, first), None, "day_first"
    swapped = None if first == second else calendar_date(year, first, second)
    return calendar_date(year, second, first), swapped, None


def full_year(digits: str, pivot: int) -> int:
    if len(digits) not in (2, 4):
        raise ValueError("is not a date")
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) < pivot else 1900)


def calendar_date(year: int, month: int, day: int) -> date:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise ValueError(f"is not a date between {FIRST_YEAR} and {LAST_YEAR}")
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        raise ValueError("is not a date in the calendar") from None
