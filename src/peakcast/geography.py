"""What a time zone's name tells us: roughly where the study is, and its standard time."""

import re
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

DATABASE = files("tzdata") / "zoneinfo"


@cache
def zone_names() -> frozenset[str]:
    return frozenset((files("tzdata") / "zones").read_text(encoding="utf-8").split())


@cache
def zone(name: str) -> ZoneInfo:
    """A zone from the tzdata package. `ZoneInfo(name)` prefers the host's, which differs by machine."""
    if name not in zone_names():
        raise ZoneInfoNotFoundError(name)
    with DATABASE.joinpath(*name.split("/")).open("rb") as rules:
        return ZoneInfo.from_file(rules, name)


@cache
def zone_coordinates(time_zone: str) -> tuple[float, float] | None:
    """Latitude and longitude of the zone's reference city; None for zones such as UTC.

    >>> [round(degrees) for degrees in zone_coordinates("Australia/Sydney")]
    [-34, 151]
    """
    _, place = _cities().get(time_zone, ("", ""))
    if not place:
        return None
    latitude, longitude = re.findall(r"[+-]\d+", place)
    return _degrees(latitude, 2), _degrees(longitude, 3)


def zone_country(time_zone: str) -> str | None:
    """The country that a time zone lies in.

    >>> zone_country("America/Chicago"), zone_country("US/Central"), zone_country("UTC")
    ('US', 'US', None)
    """
    # Names such as CET and EST are rules that many countries keep, whichever city they are linked to.
    if "/" not in time_zone and time_zone not in ("NZ", "GB"):
        return None
    return _cities().get(time_zone, (None,))[0]


def country_latitudes(country: str | None) -> list[float]:
    """Those of the cities that the country's zones are named after."""
    places = (zone_coordinates(name) for name, (code, _) in _cities().items() if code == country)
    return [place[0] for place in places if place]


@cache
def _cities() -> dict[str, tuple[str, str]]:
    """Each zone's country and coordinates. An old name has those of the zone that it is linked to."""
    lines = (DATABASE / "zone.tab").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    cities = {name: (country, place) for country, place, name, *_ in rows}
    lines = (DATABASE / "tzdata.zi").read_text(encoding="utf-8").splitlines()
    links = (line.split() for line in lines if line.startswith("L "))
    return {name: cities[target] for _, target, name in links if target in cities} | cities


def _degrees(text: str, digits: int) -> float:
    size = int(text[1 : digits + 1]) + int(text[digits + 1 : digits + 3]) / 60
    return -size if text[0] == "-" else size


def standard_offset(time_zone: str) -> timedelta:
    """The zone's offset from UTC without daylight saving: the one clock that all series are put on.

    The reference year is fixed so that results never depend on the day of the build.

    >>> standard_offset("Australia/Adelaide")
    datetime.timedelta(seconds=34200)
    """
    return min(
        datetime(2025, month, 1, tzinfo=zone(time_zone)).utcoffset() or timedelta() for month in (1, 7)
    )


def standard_offset_seconds(time_zone: str) -> int:
    """The same offset, for readers, which hold stamps as whole seconds."""
    return int(standard_offset(time_zone).total_seconds())
