"""Find the columns that say when a row was measured."""

import re
from dataclasses import replace

from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.cells.numbers import is_number
from peakcast.inputs.cells.spans import SPAN, are_spans
from peakcast.inputs.cells.stamps import is_stamp, parse_stamp
from peakcast.inputs.layouts.columns import find_column
from peakcast.inputs.layouts.time_columns import START_WORDS, TimeColumns
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import Header
from peakcast.text.names import squash, vocabulary

DATES = vocabulary(
    "date trading_date reading_date read_date interval_date settlement_date delivery_date operating_date "
    "oper_day opr_dt local_date start_date date_local observation_date yyyy-mm-dd day datum mess_datum fecha"
)
TIMES = vocabulary(
    "time start_time time_start interval_start end_time time_end interval_end time_of_day reading_time "
    "read_time local_time hour_ending hour_end hour_beginning he trading_period settlement_period period "
    "period_id half_hour interval interval_number tp sp hour hr hh von uhrzeit_von beginn zeit "
    "uhrzeit heure hora hours heures hr_end hh24"
)
DATE_PARTS = (("year", "month", "day"), ("year", "mo", "dy"), ("year", "doy"), ("year", "dayofyear"))
# In APSIM's weather files, `day` counts through the year.
APSIM_SECTION = "[weather."
MINUTES = re.compile(r"minutes?|mi|miformat.*")
PLAIN = ("timestamp", "datetime", "date")
STAMP_WORDS = re.compile(
    r"time|stamp|date|interval|period|hour|^start|^end|^from$|^to$|^ts$|readat|^utc$|^zeit|^uhrzeit|^datum|^von$|^bis$"
)
LOCAL_MIDNIGHT = re.compile(r"[T ]00:00(:00(\.0+)?)? ?[+-]")
NOT_STAMP_WORDS = re.compile(r"changed|updated|modified|created|loaded|inserted|exported|published|issued")


def find_date_columns(header: Header, options: Options) -> TimeColumns | None:
    """For layouts whose rows are days."""
    found = find_time_columns(header, options, with_time=False)
    return found and replace(found, is_daily=True)


def find_time_columns(header: Header, options: Options, with_time: bool = True) -> TimeColumns | None:
    """None unless the rows below bear the headings out, which is what tells a header from a title."""
    if len(header.cells) < 2 or any(_is_full_stamp(cell, options) for cell in header.cells[:6]):
        return None
    mapped_stamp, mapped_date = (find_column(header, options, part) for part in ("timestamp", "date"))
    if mapped_stamp is not None and _holds_stamps(header, mapped_stamp, options, need_time=True):
        return TimeColumns((mapped_stamp,))
    mapped = mapped_date if mapped_stamp is None else mapped_stamp
    if with_time and mapped is None and (whole := _stamp_column(header, options)) is not None:
        return TimeColumns((whole,))
    day = _day_columns(header, options) if mapped is None else (mapped,)
    if day is None or not with_time:
        return TimeColumns(day) if day else None
    time = find_column(header, options, "time", TIMES)
    if time is None:
        bare = [squash(cell.partition("(")[0]) for cell in header.cells]
        time = next((bare.index(name) for name in TIMES if name in bare), None)
    if time is None or time in day:
        time = next(
            (column for column in range(len(header.cells[:12])) if _holds_times(header, column)), None
        )
    is_hour = time is not None and header.keys[time] in ("hour", "hr", "hh", "hh24")
    minutes = (at for at, key in enumerate(header.keys) if MINUTES.fullmatch(key))
    return TimeColumns(day, time, next(minutes, None) if is_hour else None)


def _day_columns(header: Header, options: Options) -> tuple[int, ...] | None:
    date = header.find(DATES)
    if date is not None and _holds_stamps(header, date, options):
        return (date,)
    for parts in (*DATE_PARTS, ("year", "day")) if APSIM_SECTION in header.title.lower() else DATE_PARTS:
        if header.has(*parts) and all(map(is_number, header.examples(header.keys.index(parts[0]))[:1])):
            return tuple(map(header.keys.index, parts))
    for column, key in enumerate(header.keys[:40]):
        if key.endswith("yyyy") and header.keys[column + 1 : column + 3] == ["mm", "dd"]:
            return column, column + 1, column + 2
    for column, key in enumerate(header.keys[:12]):
        is_named = bool(STAMP_WORDS.search(key) or "day" in key) and not NOT_STAMP_WORDS.search(key)
        examples = header.examples(column)
        if (is_named or (examples and not is_number(examples[0]))) and _holds_stamps(header, column, options):
            return (column,)
    # Under a plain heading, a bad first stamp is reported by its line, and not as an unknown layout.
    plain = header.find(PLAIN)
    below = " ".join(header.examples(plain)[:1]) if plain is not None else ""
    return (plain,) if plain is not None and below and squash(below) not in (*PLAIN, *DATES, *TIMES) else None


def _stamp_column(header: Header, options: Options) -> int | None:
    """Of the columns with a date and a time: UTC before local, since it never repeats; starts before ends."""
    ranked = []
    for column, key in enumerate(header.keys):
        is_named = bool(STAMP_WORDS.search(key))
        examples = header.examples(column) if is_named or column < 12 else []
        if NOT_STAMP_WORDS.search(key) or not examples or (is_number(examples[0]) and not is_named):
            continue
        if _holds_stamps(header, column, options, need_time=True):
            ranked.append((not is_named, "utc" not in key, not START_WORDS.search(key), column))
    return min(ranked)[-1] if ranked else None


def _is_full_stamp(cell: str, options: Options) -> bool:
    return len(cell) >= 8 and not is_number(cell) and is_stamp(cell, options)


def _holds_times(header: Header, column: int) -> bool:
    examples = header.examples(column)[:3]
    time = r"\d\d?:\d\d(:\d\d)?( ?[AaPp][Mm]| Uhr)?"
    return bool(examples) and all(re.fullmatch(f"{time}( ?- ?{time})?", cell) for cell in examples)


def _holds_stamps(header: Header, column: int, options: Options, need_time: bool = False) -> bool:
    examples = header.examples(column)
    if are_spans(examples):
        examples = [re.sub(SPAN, r"\1", cell[:100]) for cell in examples]
    if not examples:
        return not header.sample and not need_time and header.keys[column] in (*PLAIN, *DATES, *TIMES)
    if not any(letter.isdigit() for letter in examples[0]):
        return False
    stamps = []
    for cell in examples:
        try:
            stamps.append(parse_stamp(cell, Conventions(options)))
        except ValueError:
            stamps.append(None)
        if len(stamps) >= 4 and (not any(stamps) or (all(stamps) and any(s and s[0] % DAY for s in stamps))):
            break
    found = [(stamp[0], cell) for stamp, cell in zip(stamps, examples, strict=False) if stamp]
    has_time = any(seconds % DAY and not LOCAL_MIDNIGHT.search(cell) for seconds, cell in found)
    has_time = has_time or (":" in examples[0] and header.keys[column] not in DATES)
    return len(found) >= len(stamps) / 2 and (has_time or not need_time)
