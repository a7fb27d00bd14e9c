"""Everything but its bytes that decides how one file is read, and so when it must be read again."""

import glob
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Any, Literal

import yaml

from peakcast.settings import Settings
from peakcast.settings.inputs import FileFormat, MeterLayout, WeatherLayout
from peakcast.settings.loading import study_country
from peakcast.text.names import name_key, squash

Description = MeterLayout | WeatherLayout
Role = Literal["meter", "system", "embedded", "pv", "weather", "table"]


# A file's own patterns add to these lists; any other setting they replace.
CUMULATIVE = ("ignore", "missing")


@dataclass(frozen=True)
class Options:
    """Most of the fields are the settings of the same names."""

    role: Role = "meter"
    time_zone: str = "UTC"
    country: str | None = None
    # The file on disk, which is what a pattern in study.yml must match.
    file: str = ""
    clock: str = "local"
    timestamps: str | None = None
    unit: str | None = None
    interval_minutes: int | None = None
    date_order: str | None = None
    time_format: str | None = None
    decimal_mark: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    table: str | None = None
    header_row: int | None = None
    header: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    where: dict[str, tuple[str, ...]] = field(default_factory=dict)
    missing: tuple[str, ...] = ()
    value_pattern: str | None = None
    scale: float | None = None
    name_pattern: str | None = None
    day_shift: dict[str, int] = field(default_factory=dict)
    layouts: Mapping[str, Description] = field(default_factory=dict)
    # What the file's layout says is usual, and what patterns in study.yml say of this file alone.
    usual: dict[str, Any] = field(default_factory=dict)
    own: dict[str, Any] = field(default_factory=dict)

    @property
    def section(self) -> str:
        """The part of study.yml that a remedy should point to."""
        return "weather" if self.role == "weather" else "meter"

    @property
    def is_generation(self) -> bool:
        return self.role in ("embedded", "pv")

    def overlaid(self, given: dict[str, Any]) -> "Options":
        added = {key: tuple(dict.fromkeys(getattr(self, key) + given.get(key, ()))) for key in CUMULATIVE}
        return replace(self, **given | added)

    def ignoring(self, *labels: str) -> list[str]:
        """The entries of `ignore` that fit any of these."""
        return [entry for entry in self.ignore if any(label and fits(label, entry) for label in labels)]

    def mend(self, **settings: Any) -> str:
        """The line of study.yml that gives this file these settings.

        >>> print(Options(file="meter/a[1].csv").mend(scale=-1))
        For this file alone, study.yml needs: `meter: {files: {'meter/a[[]1].csv': {scale: -1}}}`
        """
        files = {"files": {glob.escape(self.file): settings}}
        text = yaml.safe_dump(
            files, default_flow_style=True, allow_unicode=True, sort_keys=False, width=2**16
        )
        return f"For this file alone, study.yml needs: `{self.section}: {text.strip()}`"


def options_for(file: str, role: Role, settings: Settings) -> Options:
    """The options of the file at this path in the study. Later patterns in `files` win."""
    options = Options(role, settings.time_zone, study_country(settings), file)
    if role == "table":
        return options
    section = settings.weather if role == "weather" else settings.meter
    options = options.overlaid(stated(section))
    for pattern, own in section.files.items():
        if matches(file, pattern):
            options = replace(options.overlaid(stated(own)), own=options.own | stated(own))
    return options


def stated(settings: FileFormat) -> dict[str, Any]:
    """Those of the settings that are options, and are not left unset."""
    names = Options.__dataclass_fields__.keys() - {"usual"}
    given = {name: value for name, value in settings if name in names}
    return {name: value for name, value in given.items() if value or (value == {} and name == "columns")}


def fits(label: str, pattern: str) -> bool:
    """Whether a name or heading is this one. `*` stands for any text, and `|` parts alternatives.

    >>> fits("Zone Total", "zone_total"), fits("Load [MW]", "demand|load [*"), fits("Ryde", "Ryde N")
    (True, True, False)
    """
    return any(
        re.fullmatch(".*".join(map(re.escape, name_key(form).split("*"))), name_key(label))
        if "*" in form
        else (squash(form) or form) == (squash(label) or label) or name_key(form) == name_key(label)
        for form in (pattern, *(part for part in pattern.split("|") if "|" in pattern and part))
    )


def matches(file: str, pattern: str) -> bool:
    """Whether a pattern fits the path, its last parts, or a folder above it.

    >>> matches("pv/2020/East.csv", "pv"), matches("meter/East.csv", "east.*"), matches("meter/a", "pv/*")
    (True, True, False)
    """
    pattern = pattern.replace("\\", "/").strip("/").casefold()
    return any(fnmatchcase(file.casefold(), form) for form in (pattern, f"{pattern}/*", f"*/{pattern}"))
