"""Accept settings as people spell them: any letter case, a decimal comma, the usual dates."""

import re
from datetime import date
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel

from peakcast.geography import zone_names
from peakcast.text.dates import PLANNED_PIVOT, readings_of_day


def plain_key(key: str) -> str:
    """
    >>> plain_key(" Time Zone"), plain_key("interval-end")
    ('time_zone', 'interval_end')
    """
    return re.sub(r"[\s_-]+", "_", key.strip().casefold())


def respell(given: dict[str, Any], model: type[BaseModel]) -> dict[str, Any]:
    """Whatever cannot be respelt with certainty is left for validation to report."""
    spelt = {}
    for key, value in given.items():
        if (name := plain_key(key)) not in model.model_fields:
            spelt[key] = value
        elif name == "time_zone":
            spelt[name] = _zone(value)
        elif name == "holidays":
            entries = value if isinstance(value, list) else re.split(r" *[,;] *", str(value))
            spelt[name] = [_date(entry) for entry in entries]
        elif name in ("columns", "day_shift") and isinstance(value, dict):
            spelt[name] = {plain_key(part): heading for part, heading in value.items()}
        else:
            spelt[name] = _value(value, model.model_fields[name].annotation)
    return spelt


def _value(value: Any, annotation: Any) -> Any:
    for kind in _alternatives(annotation):
        origin, arguments = get_origin(kind), get_args(kind)
        if isinstance(value, dict):
            if origin is dict:
                return {key: _value(entry, arguments[1]) for key, entry in value.items()}
            if isinstance(kind, type) and issubclass(kind, BaseModel):
                return respell(value, kind)
        elif origin in (tuple, list):
            entries = value if isinstance(value, list) else re.split(r" *, *", str(value))
            return [_value(entry, arguments[0]) for entry in entries]
        elif not isinstance(value, str):
            continue
        elif origin is Literal:
            if fitting := [choice for choice in arguments if plain_key(str(choice)) == plain_key(value)]:
                return fitting[0]
        elif kind is date:
            return _date(value)
        elif kind is float and re.fullmatch(r"-?(0,\d+|\d+,\d\d?)", value):
            return value.replace(",", ".")
    return value


def _date(value: Any) -> Any:
    """A date that could be read two ways is not guessed at: one line is easily rewritten."""
    try:
        day, swapped, _ = readings_of_day(str(value), PLANNED_PIVOT)
    except ValueError:
        day = swapped = None
    if day is None or swapped:
        # Pydantic would take a bare number for seconds since 1970.
        return f"{value} (not a whole date)" if str(value).isdigit() else value
    return day.isoformat()


def _alternatives(annotation: Any) -> list[Any]:
    origin = get_origin(annotation)
    if origin is Annotated:
        return _alternatives(get_args(annotation)[0])
    if origin in (None, Literal, dict, tuple, list):
        return [annotation]
    return [kind for argument in get_args(annotation) for kind in _alternatives(argument)]


def _zone(name: Any) -> Any:
    return _zones().get(plain_key(str(name)), name)


@cache
def _zones() -> dict[str, str]:
    return {plain_key(zone): zone for zone in sorted(zone_names())}
