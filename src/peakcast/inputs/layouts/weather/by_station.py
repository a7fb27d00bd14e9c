"""Daily extremes with a column for each station, or a pair of them."""

import re
from collections import Counter
from collections.abc import Iterator

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.layouts import columns as cols
from peakcast.inputs.layouts.demand.column_a_series import series_columns
from peakcast.inputs.layouts.recognition import Layout
from peakcast.inputs.layouts.time_headings import find_date_columns
from peakcast.inputs.layouts.weather.daily import STATIONS, bare_heading, quantity_named
from peakcast.inputs.layouts.weather.sub_daily import (
    OTHER_WEATHER,
    TEMPERATURE,
    UNIT_SUFFIX,
    has_times_of_day,
)
from peakcast.inputs.options import Options
from peakcast.inputs.series.observations import Observations, celsius, temperature_unit
from peakcast.inputs.sheets.sheet import Header, Sheet
from peakcast.text.names import listed, name_key, squash, words

# High and Low are left out: High Wycombe and Low Head are stations.
EXTREME = (
    r"(?:daily[ _])?(?:t[ _.]?|temp(?:erature)?[ _]?)?(max|min)(?:imum)?(?:[ _]?(?:t|temp|temperatures?))?"
    r"(?:[ _][cf])?"
)
HEADINGS = (
    re.compile(
        rf"(?P<station>.+?)[ _:.-]+\(?(?P<extreme>{EXTREME})\)?(?P<unit> ?\(.*\)| ?°[cf])?\)?", re.IGNORECASE
    ),
    re.compile(rf"(?P<extreme>{EXTREME})[ _:.-]+(?P<station>.+?)(?P<unit> ?\(.*\)| ?°[cf])?", re.IGNORECASE),
)
NOT_AIR = re.compile(r"apparent|feels|soil|ground|grass|wet|gust|uv|hum|slp|solar|radiation|time|date")
THERMOMETER = re.compile(r"outdoor|outside|ambient|drybulb|screen")
MINUTES = re.compile(r"(?<!\d)\d\d?[ _-]min", re.IGNORECASE)
# A station, its quantity, and the text that may state its unit.
Meaning = tuple[str, str, str]


def _meanings(header: Header, options: Options) -> dict[int, Meaning]:
    times = find_date_columns(header, options)
    if not times or header.find(STATIONS) is not None or has_times_of_day(header, options):
        return {}
    columns = [column for column in range(len(header.cells)) if column not in times.used]
    return _by_headings(header, columns) or _by_place(header, series_columns(header, options, times)[0])


def _by_headings(header: Header, columns: list[int]) -> dict[int, Meaning]:
    """A bare Max is a temperature only beside its Min: alone it may be Max Speed."""
    headed = {column: meaning for column in columns if (meaning := _in_heading(header.cells[column]))}
    sides = Counter(name_key(station) for station, _, _ in headed.values())
    return {
        column: ("" if THERMOMETER.fullmatch(squash(station)) else station, quantity, label)
        for column, (station, quantity, label) in headed.items()
        if not _is_other(station) and (sides[name_key(station)] > 1 or "t" in label.lower())
    }


def _by_place(header: Header, columns: list[int]) -> dict[int, Meaning]:
    """Headings are stations, and the sheet's name, the title or the file's name says which extreme."""
    quantity = (
        _only_quantity(header.tab)
        or _only_quantity(header.title)
        or _only_quantity(header.file.split("/")[-1])
    )
    headings = [header.cells[column] for column in columns]
    if not quantity or any(_is_other(cell) or TEMPERATURE.fullmatch(bare_heading(cell)) for cell in headings):
        return {}
    title_unit = " ".join(re.findall(r"°[CF]|(?i:celsius|fahrenheit)", header.title))
    suffixes = {column: UNIT_SUFFIX.search(header.cells[column]) for column in columns}
    return {
        column: (UNIT_SUFFIX.sub("", header.cells[column]), quantity, suffix[0] if suffix else title_unit)
        for column, suffix in suffixes.items()
    }


def _in_heading(heading: str) -> Meaning | None:
    """
    >>> _in_heading("Low Head Max Temp (°F)"), _in_heading("tmin_66037"), _in_heading("Low Head")
    (('Low Head', 'tmax', 'Max Temp (°F)'), ('66037', 'tmin', 'tmin'), None)
    """
    found = next(filter(None, (pattern.fullmatch(heading[:200]) for pattern in HEADINGS)), None)
    if not found or quantity_named(heading):
        return None
    quantity = "tmax" if "max" in found["extreme"].lower() else "tmin"
    return found["station"], quantity, found["extreme"] + (found["unit"] or "")


def _only_quantity(text: str) -> str | None:
    said = {found[1] for word in words(MINUTES.sub("", text)) if (found := re.fullmatch(EXTREME, word))}
    return f"t{said.pop()}" if len(said) == 1 and not _is_other(text) else None


def _is_other(text: str) -> bool:
    return any(OTHER_WEATHER.fullmatch(word) or NOT_AIR.fullmatch(word) for word in words(text))


def recognises(header: Header, options: Options) -> bool:
    return bool(_meanings(header, options))


def read(sheet: Sheet, header: Header) -> Iterator[Observations]:
    times, meanings = find_date_columns(header, sheet.options), _meanings(header, sheet.options)
    assert times
    cols.refuse_twins(sheet, header, list(meanings))
    if unread := [
        cell for index, cell in enumerate(header.cells) if cell and index not in (*meanings, *times.used)
    ]:
        sheet.say("note", f"Not taken for temperatures: {listed(unread)}.")
    for timed in times.read(sheet, header, list(meanings)):
        for (station, quantity, label), values in zip(meanings.values(), timed.values, strict=True):
            unit = temperature_unit(sheet, label)
            yield Observations.of(station, timed.stamps // DAY, quantity, celsius(sheet, values, unit), unit)


BY_STATION = Layout("daily weather, a column a station", recognises, read)
