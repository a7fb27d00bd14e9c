"""Everything but its bytes that decides how one file is read, and so when it must be read again."""

from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Literal

from peakcast.settings import Settings
from peakcast.settings.loading import study_country

Role = Literal["meter", "system", "embedded", "pv", "weather", "table"]


@dataclass(frozen=True)
class Options:
    role: Role = "meter"
    time_zone: str = "UTC"
    country: str | None = None
    clock: str = "local"
    timestamps: str = "interval_end"
    unit: str | None = None
    interval_minutes: int | None = None
    date_order: str | None = None
    decimal_mark: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    table: str | None = None

    @property
    def section(self) -> str:
        """The part of study.yml that a remedy should point to."""
        return "weather" if self.role == "weather" else "meter"

    @property
    def is_generation(self) -> bool:
        return self.role in ("embedded", "pv")


def options_for(file: str, role: Role, settings: Settings) -> Options:
    """The options of the file at this path in the study. Later patterns in `meter.files` win."""
    country = study_country(settings)
    if role == "table":
        return Options(role, settings.time_zone, country)
    given = (settings.weather if role == "weather" else settings.meter).model_dump()
    for pattern, own in given.get("files", {}).items():
        if matches(file, pattern):
            given = given | {key: value for key, value in own.items() if value is not None}
    given["columns"] = tuple(sorted(given["columns"].items()))
    wanted = {key: value for key, value in given.items() if key in Options.__dataclass_fields__}
    return Options(role, settings.time_zone, country, **wanted)


def matches(file: str, pattern: str) -> bool:
    """Whether a pattern fits the path, its last parts, or a folder above it.

    >>> matches("pv/2020/East.csv", "pv"), matches("meter/East.csv", "east.*"), matches("meter/a", "pv/*")
    (True, True, False)
    """
    pattern = pattern.replace("\\", "/").strip("/").casefold()
    return any(fnmatchcase(file.casefold(), form) for form in (pattern, f"{pattern}/*", f"*/{pattern}"))
