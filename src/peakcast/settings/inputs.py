"""Settings that say how to read input files. Publishers' layouts are written in the same terms."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, PrivateAttr, field_validator, model_validator

from peakcast.geography import zone_names
from peakcast.postgres import is_address, without_secrets
from peakcast.problems import suggest
from peakcast.settings.section import Section

METER_COLUMNS = ("connection_point", "region", "channel", "timestamp", "date", "time", "value", "mvar", "mva")
WEATHER_COLUMNS = ("station", "timestamp", "date", "time", "tmax", "tmin", "temperature", "solar")
METER_SYNONYMS = {"mw": "value", "generator": "channel"}
NAMED_CLOCKS = ("local", "standard", "utc", "market")
TEMPERATURE_UNITS = {
    spelling: unit
    for unit, name in {"C": "celsius", "F": "fahrenheit", "K": "kelvin"}.items()
    for spelling in (name, f"°{name[0]}", f"deg{name[0]}")
}


def _known_columns(columns: dict[str, str], known: tuple[str, ...]) -> dict[str, str]:
    for name in columns:
        if name not in known:
            raise ValueError(f"'{name}' is not one of {', '.join(known)}. {suggest(name, known)}")
    return columns


def _meter_columns(columns: dict[str, str]) -> dict[str, str]:
    renamed = {METER_SYNONYMS.get(name, name): heading for name, heading in columns.items()}
    return _known_columns(renamed, METER_COLUMNS)


def clock_named(given: str) -> str:
    """One spelling for each clock.

    >>> clock_named("gmt +1"), clock_named("europe/paris"), clock_named("UTC")
    ('UTC+01:00', 'Europe/Paris', 'utc')
    """
    label = given.strip().lower().replace("\u2212", "-")
    found = re.fullmatch(r"(?:utc|gmt)? ?([+-]) ?(\d\d?)(?::?([0-5]\d))?", label)
    if found and int(found[2]) <= 14:
        return f"UTC{found[1]}{int(found[2]):02}:{found[3] or '00'}"
    known = {name.lower(): name for name in (*zone_names(), *NAMED_CLOCKS)}
    if label not in known:
        choices = f"{', '.join(NAMED_CLOCKS)}, an offset such as UTC+1, or a zone such as Europe/Paris"
        raise ValueError(f"use {choices}. {suggest(given, known.values())}")
    return known[label]


def _regex(pattern: str, groups: int = 0) -> str:
    try:
        compiled = re.compile(pattern)
    except (re.error, RecursionError, OverflowError) as error:
        raise ValueError(f"it is not a regular expression: {error}") from None
    if compiled.groups < groups:
        raise ValueError("put the part that is wanted in brackets, as in '([A-Za-z]+)_2024'")
    return pattern


def _time_format(pattern: str) -> str:
    codes = re.findall(r"%(.?)", pattern.replace("%%", ""))
    is_known = len(set(codes)) == len(codes) and set(codes) <= set("aAbBdfHIjmMpSyYzZ")
    if not (is_known and {"y", "Y"} & set(codes) and {"d", "j"} & set(codes)):
        raise ValueError("write a whole date in strptime's codes, each once, such as '%d/%m/%Y %H:%M'")
    return pattern


Clock = Literal["local", "standard", "utc", "market"] | str
Timestamps = Literal["interval_end", "interval_start"]
Regex = Annotated[str, AfterValidator(_regex)]
Capture = Annotated[str, AfterValidator(lambda pattern: _regex(pattern, groups=1))]
MeterColumns = Annotated[dict[str, str], AfterValidator(_meter_columns)]
WeatherColumns = Annotated[dict[str, str], AfterValidator(lambda own: _known_columns(own, WEATHER_COLUMNS))]


class FileFormat(Section):
    """What may be said of any file. Whatever is left out comes from the folder's settings."""

    clock: Clock | None = None
    date_order: Literal["day_first", "month_first"] | None = None
    """How to read 01/02/2024. Default: by the rest of the column, then by the study's country."""
    time_format: Annotated[str, AfterValidator(_time_format)] | None = None
    """How stamps are written, in strptime's codes: `"%Y%m%d-%H%M"`. Default: any usual way."""
    decimal_mark: Literal["point", "comma"] | None = None
    """How to read 1,234 and 1.234. Default: by the rest of the file, then by its separator."""
    table: str | None = None
    """The one table, view or sheet to read in a database or workbook. Default: all that hold readings."""
    header_row: int | None = Field(None, ge=1, le=100_000)
    """The line that the headings are on. Default: the first with readings below it."""
    header: tuple[str, ...] = ()
    """Headings for a file that has none, or to use in place of those on `header_row`."""
    ignore: tuple[str, ...] = ()
    """Series, channels, columns, sheets or files to leave out, by name. `*` stands for any text."""
    where: dict[str, tuple[str, ...]] = {}
    """The only rows to read, by what a column holds: `{type: [actual]}`."""
    missing: tuple[str, ...] = ()
    """More marks for a missing reading, as text or numbers: `[mq, -1]`."""
    value_pattern: Capture | None = None
    """A regular expression whose first group is the number in a cell. Cells that do not fit are missing."""
    scale: float | None = None
    """What to multiply readings by: `-1` for load stored as negative, `0.1` for tenths of a degree."""
    name_pattern: Capture | None = None
    """A regular expression whose first group takes the name from the file's path, or else its title."""

    @field_validator("clock")
    @classmethod
    def _known_clock(cls, clock: str | None) -> str | None:
        return clock and clock_named(clock)

    @field_validator("scale")
    @classmethod
    def _usable_scale(cls, scale: float | None) -> float | None:
        if scale is not None and not 1e-12 <= abs(scale) <= 1e12:
            raise ValueError("use a multiplier other than zero, such as -1 or 0.001")
        return scale


class MeterFormat(FileFormat):
    timestamps: Timestamps | None = None
    unit: Literal["W", "kW", "MW", "GW", "Wh", "kWh", "MWh", "GWh"] | None = None
    """The unit of readings whose file does not state one. Default: MW, with a warning."""
    interval_minutes: int | None = Field(None, ge=1, le=1440)
    """The length of an interval. Default: worked out from the stamps, and free to change."""
    columns: MeterColumns | None = None


class WeatherFormat(FileFormat):
    unit: Literal["C", "F", "K"] | None = None
    """The unit of temperatures whose file does not state one. Default: C."""
    timestamps: Literal["interval_end"] | None = None
    """Says that a row's extremes are of the hours up to its stamp, as in a 9 am reading."""
    day_shift: dict[Literal["tmax", "tmin", "solar"], Annotated[int, Field(ge=-7, le=7)]] = {}
    """Whole days to add to the date of a daily reading: `{tmax: -1, tmin: 0}`."""
    columns: WeatherColumns | None = None

    @field_validator("unit", mode="before")
    @classmethod
    def _spelt_out(cls, given: Any) -> Any:
        return TEMPERATURE_UNITS.get(str(given).strip().lower(), given)


class Recognition(Section):
    """A file has a layout if all that is given here fits it."""

    headings: tuple[str, ...] = ()
    title: Regex | None = None
    file: Regex | None = None
    row: Regex | None = None

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.headings or self.title or self.file or self.row):
            raise ValueError("give at least one of headings, title, file and row")
        return self


class MeterLayout(MeterFormat):
    recognise: Recognition
    # What holds unless the file or the study says otherwise.
    usual: MeterFormat = MeterFormat()


class WeatherLayout(WeatherFormat):
    recognise: Recognition
    usual: WeatherFormat = WeatherFormat()


class WithDatabase(Section):
    """An address's password is taken out as it is read, so no copy or record of the settings has it."""

    _address: str | None = PrivateAttr(None)

    @property
    def address(self) -> str | None:
        """PostgreSQL's address as it was written, if `database` is one."""
        return self._address

    @model_validator(mode="wrap")
    @classmethod
    def _keep_address(cls, given: Any, validate: Callable[[Any], Self]) -> Self:
        database = given.get("database") if isinstance(given, dict) else None
        if not (isinstance(database, str) and is_address(database)):
            return validate(given)
        # Validated as it was written first, so that a mistake is reported on its own line.
        section = validate(given).model_copy(update={"database": without_secrets(database)})
        section._address = database
        return section

    @field_validator("database", check_fields=False)
    @classmethod
    def _address_is_plain(cls, database: str | None) -> str | None:
        if database and is_address(database):
            without_secrets(database)
        return database


class MeterSettings(MeterFormat, WithDatabase):
    clock: Clock = "local"
    """The clock of stamps that carry no offset, in layouts that do not settle it: an IANA zone, an offset
    such as `UTC+1`, or one of these. `market` is UTC+10."""
    timestamps: Timestamps = "interval_end"
    """Which end of its interval a stamp marks, where the column's heading does not say."""
    columns: MeterColumns = {}
    """The files' own headings for any of `connection_point`, `region`, `channel`, `timestamp`, `date`,
    `time`, `value`, `mvar` and `mva`."""
    files: dict[str, MeterFormat] = {}
    """Other values of the settings above for files that match a pattern: `{"pv/*": {unit: kW}}`."""
    layouts: dict[str, MeterLayout] = {}
    """Your own [layouts](layouts.md#your-own-layout), by name."""
    system_series: str | None = None
    """A series in `meter/` that is the system, not a point."""
    database: str | None = None
    """A database to read as well as `meter/`: a DuckDB file, whose relative path starts at the study, or a
    [PostgreSQL address](postgresql.md)."""
    largest_plausible_mw: float = Field(2000, gt=0)
    """A point whose unit is not stated is suspected of being in kW if its mean is above this. If you
    change it, it applies to every point."""
    unit_slip_ratio: float = Field(100, gt=1)
    """Levels that should be alike and differ by this factor are suspected of being in different units."""


class WeatherSettings(WeatherFormat, WithDatabase):
    clock: Clock = "local"
    """The clock of sub-daily stamps that carry no offset: an IANA zone, an offset, or one of these."""
    columns: WeatherColumns = {}
    """The files' own headings for any of `station`, `timestamp`, `date`, `time`, `tmax`, `tmin`,
    `temperature` and `solar`."""
    files: dict[str, WeatherFormat] = {}
    """Other values of the settings above for files that match a pattern: `{"weather/us/*": {unit: F}}`."""
    layouts: dict[str, WeatherLayout] = {}
    """Your own [layouts](layouts.md#your-own-layout), by name."""
    database: str | None = None
    """A database to read as well as `weather/`: a DuckDB file, whose relative path starts at the study, or a
    [PostgreSQL address](postgresql.md)."""
    closed_after_days: int = Field(180, ge=1)
    """A station whose record ends this long before the demand does is reported as closed."""
    min_coverage: float = Field(0.5, ge=0, le=1)
    """The share of days in the last year of demand that must have weather."""
