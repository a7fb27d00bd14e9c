"""The kinds of cell in a user's table. Each parser gets text that is not blank."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import (
    DAY,
    EPOCH,
    parse_day,
    parse_month,
    parse_time,
    parse_year,
    split_stamp,
)
from peakcast.inputs.cells.numbers import parse_number
from peakcast.inputs.cells.stamps import parse_stamp
from peakcast.problems import suggest
from peakcast.text.names import snake, squash, tidy

MAX_GROWTH_RATE = 0.5


@dataclass(frozen=True)
class Field:
    """`kind` is a key of `peakcast.tables.TYPES`. A failing parser says what the cell `is` or `has`."""

    kind: str
    parse: Callable[[str, Conventions], Any]
    remedy: str
    # Text such as None or NA can be a name, but means blank in any other kind of cell.
    is_free_text: bool = False


class BadChoiceError(ValueError):
    def __init__(self, suggestion: str) -> None:
        super().__init__("is not one of the choices")
        self.suggestion = suggestion


def number(low: float = -float("inf"), high: float = float("inf"), remedy: str = "") -> Field:
    def parse(text: str, conventions: Conventions) -> float | None:
        value = parse_number(text, conventions)
        if value is not None and not low <= value <= high:
            raise ValueError("is negative" if value < 0 == low else f"is not between {low:g} and {high:g}")
        return value

    return Field("double", parse, remedy or "Write a plain number, without its unit.")


def ratio(low: float, high: float, example: str) -> Field:
    def parse(text: str, conventions: Conventions) -> float | None:
        # A ratio is never in thousands, so a comma in it is a decimal mark.
        value = parse_number(text.removesuffix("%").replace(",", "."), Conventions(conventions.options))
        if value is not None and text.endswith("%"):
            value /= 100
        if value is not None and not low <= value <= high:
            raise ValueError(f"is not between {low:g} and {high:g}")
        return value

    return Field("double", parse, f"Write a ratio or a percentage with its sign: {example}.")


def degrees(limit: float) -> Field:
    return replace(ratio(-limit, limit, ""), remedy="Write decimal degrees, negative for south and west.")


def choice(**spellings: str) -> Field:
    """Each choice with its other spellings. Those under `blank` mean that no choice is made."""
    known = {squash(word): name for name, others in spellings.items() for word in (name, *others.split())}
    names = [name for name in spellings if name != "blank"]

    def parse(text: str, conventions: Conventions) -> str | None:
        if squash(text) not in known:
            raise BadChoiceError(suggest(snake(text), names))
        return None if known[squash(text)] == "blank" else known[squash(text)]

    return Field("text", parse, f"Use one of: {', '.join(names)}.")


def _date(text: str, conventions: Conventions, is_end: bool = False) -> date | None:
    if month := parse_month(text, conventions):
        return month[is_end]
    if re.fullmatch(r"\d{5}[.,]\d+", text) and (stamp := parse_stamp(text, conventions)):
        return EPOCH + timedelta(stamp[0] // DAY)
    day, time = split_stamp(text)
    parse_time(time, conventions.options.time_zone)
    if not day:
        raise ValueError("is not a date")
    return parse_day(day, conventions)


def _end_date(text: str, conventions: Conventions) -> date | None:
    is_open = text.startswith("9999") or text.endswith("9999") or squash(text) in ("ongoing", "permanent")
    return None if is_open else _date(text, conventions, is_end=True)


def _poe(text: str, conventions: Conventions) -> int:
    digits = re.sub(r"poe|^p|[ %_-]|[.,]0+(?= ?%?$)", "", text.lower()).replace(",", ".").removesuffix("%")
    levels = {"10": 10, "50": 50, "90": 90, "0.1": 10, "0.5": 50, "0.9": 90}
    level = levels.get(digits.rstrip("0") if digits.startswith("0.") else digits)
    if level is None:
        raise ValueError("is not a POE level")
    return level


def _flag(text: str, conventions: Conventions) -> bool:
    word = text.lower().removesuffix(".0")
    if word not in ("true", "yes", "y", "t", "1", "x", "false", "no", "n", "f", "0"):
        raise ValueError("is neither yes nor no")
    return word in ("true", "yes", "y", "t", "1", "x")


def _minute_of_day(text: str, conventions: Conventions) -> int:
    if re.fullmatch(r"0?[.,]\d+|0", text):
        minutes = round(float(text.replace(",", ".")) * 1440)
    else:
        minutes = ((parse_time(text, "UTC") or (0,))[0] + 30) // 60
    if minutes % 30:
        raise ValueError("is not on the hour or half hour")
    return minutes


def _name(text: str, conventions: Conventions) -> str:
    # A column of numbered names with a gap in it comes back from pandas as 66037.0.
    return text.removesuffix(".0") if re.fullmatch(r"\d{3,}\.0", text) else text


DATE_REMEDY = "Write it as YYYY-MM-DD."
TEXT = Field("text", lambda text, _: tidy(text), "", is_free_text=True)
NAME = Field("text", _name, "", is_free_text=True)
OPTIONAL_NAME = Field("text", _name, "")
LABEL = Field("text", lambda text, _: snake(text) or None, "")
NUMBER = number()
SIZE = number(0)
DATE = Field("date", _date, DATE_REMEDY)
END_DATE = Field("date", _end_date, DATE_REMEDY)
LAST_DATE = Field("date", lambda text, conventions: _date(text, conventions, is_end=True), DATE_REMEDY)
YEAR = Field("integer", lambda text, _: parse_year(text), "Write it as 2026 or 2025/26.")
POE = Field("integer", _poe, "Use 10, 50 or 90.")
FLAG = Field("boolean", _flag, "Write yes or no.")
TIME = Field("integer", _minute_of_day, "Write it as HH:MM.")
PROBABILITY = ratio(0, 1, "0.5 or 50%")
GROWTH_RATE = ratio(-MAX_GROWTH_RATE, MAX_GROWTH_RATE, "0.02 or 2%")
SEASON = choice(summer="sum", winter="win", blank="both all annual all_year year_round")
ONE_SEASON = choice(summer="sum", winter="win")
SCENARIOS = {"low": "", "medium": "med mid central base expected reference", "high": ""}
SCENARIO = choice(**SCENARIOS, blank="all")
ONE_SCENARIO = choice(**SCENARIOS)
DRIVER_SCENARIO = choice(**SCENARIOS, blank="history historic historical actual actuals")
