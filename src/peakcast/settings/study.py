"""The one typed object that `study.yml` becomes."""

import re
from datetime import date
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from peakcast.geography import zone_coordinates, zone_names
from peakcast.problems import suggest
from peakcast.settings.demand import (
    CleaningSettings,
    FutureSettings,
    LimitSettings,
    MinimumSettings,
    PvSettings,
    ReconciliationSettings,
)
from peakcast.settings.inputs import MeterSettings, WeatherSettings
from peakcast.settings.method import (
    PRESETS,
    BacktestSettings,
    EventSettings,
    NormalisationSettings,
    TrendSettings,
)
from peakcast.settings.running import ComputeSettings, GateSettings, ReleaseSettings
from peakcast.settings.section import Section
from peakcast.settings.system import EnergySettings, SystemSettings

TURN_OF_YEAR = ("11-01", "03-31")
MIDDLE_OF_YEAR = ("05-01", "09-30")
LEAP_YEAR = 2000
NORTHERN_SEASONS = {"summer": MIDDLE_OF_YEAR, "winter": TURN_OF_YEAR}
SOUTHERN_SEASONS = {"summer": TURN_OF_YEAR, "winter": MIDDLE_OF_YEAR}


class Seasons(Section):
    summer: tuple[str, str] = TURN_OF_YEAR
    """First and last day, as MM-DD. North of the equator the two defaults are swapped."""
    winter: tuple[str, str] = MIDDLE_OF_YEAR
    """First and last day, as MM-DD."""
    holiday_break: tuple[str, str] = ("12-22", "01-07")
    """First and last day of the yearly shutdown, when working days behave like holidays."""

    @property
    def are_settled(self) -> bool:
        """False while nothing has said which side of the equator the study is on."""
        return "summer" in self.model_fields_set

    @field_validator("summer", "winter", "holiday_break")
    @classmethod
    def _real_days(cls, bounds: tuple[str, str]) -> tuple[str, ...]:
        try:
            days = [date(LEAP_YEAR, *map(int, bound.split("-"))) for bound in bounds]
        except (TypeError, ValueError, OverflowError):
            raise ValueError("write each day as MM-DD, such as [11-01, 03-31]") from None
        return tuple(f"{day:%m-%d}" for day in days)

    @model_validator(mode="after")
    def _apart(self) -> Self:
        for (first, last), (other, _) in ((self.summer, self.winter), (self.winter, self.summer)):
            if first <= other <= last if first <= last else (other >= first or other <= last):
                raise ValueError("summer and winter overlap; give both, with no day in common")
        return self


class Settings(Section):
    name: str = "Unnamed study"
    """The study's title in the report."""
    time_zone: str
    """The network's IANA time zone, such as `Australia/Sydney`."""
    holidays: tuple[str, ...] = ()
    """A country or country-subdivision such as `AU-NSW`, or a list of those and extra dates."""
    region: str = "SYSTEM"
    """The region of points that name none."""
    method: Literal["calibrated", "aemo", "powerlink"] = "calibrated"
    """A preset of settings, each of which can also be set alone."""
    history_end: date | None = None
    """No later reading is used."""
    horizon_years: int = Field(10, ge=1, le=50)
    """How many years are forecast."""
    outputs: tuple[Literal["max_demand", "energy"], ...] = Field(("max_demand", "energy"), min_length=1)
    """What to forecast. A study of energy alone needs no weather."""
    seasons: Seasons = Seasons()
    meter: MeterSettings = MeterSettings()
    weather: WeatherSettings = WeatherSettings()
    cleaning: CleaningSettings = CleaningSettings()
    pv: PvSettings = PvSettings()
    normalisation: NormalisationSettings = NormalisationSettings()
    trend: TrendSettings = TrendSettings()
    events: EventSettings = EventSettings()
    backtest: BacktestSettings = BacktestSettings()
    futures: FutureSettings = FutureSettings()
    system: SystemSettings = SystemSettings()
    energy: EnergySettings = EnergySettings()
    reconciliation: ReconciliationSettings = ReconciliationSettings()
    minimum: MinimumSettings = MinimumSettings()
    limits: LimitSettings = LimitSettings()
    gate: GateSettings = GateSettings()
    releases: ReleaseSettings = ReleaseSettings()
    compute: ComputeSettings = ComputeSettings()

    @property
    def holiday_calendars(self) -> list[str]:
        return [entry for entry in self.holidays if not entry[:1].isdigit()]

    @property
    def extra_holidays(self) -> list[date]:
        return [date.fromisoformat(entry) for entry in self.holidays if entry[:1].isdigit()]

    @property
    def country(self) -> str | None:
        """The two-letter ISO code of the first holiday calendar."""
        return next((calendar.split("-")[0] for calendar in self.holiday_calendars), None)

    @model_validator(mode="before")
    @classmethod
    def _apply_presets(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        presets = dict(PRESETS.get(str(given.get("method")), {}))
        if (is_north := _is_north(given)) is not None:
            presets["seasons"] = dict(NORTHERN_SEASONS if is_north else SOUTHERN_SEASONS)
        merged = dict(given)
        for section, preset in presets.items():
            own = given.get(section, {})
            if isinstance(own, dict):
                merged[section] = {**preset, **own}
        return merged

    @field_validator("time_zone")
    @classmethod
    def _known_zone(cls, name: str) -> str:
        if name not in zone_names():
            raise ValueError(f"use an IANA name such as Australia/Sydney. {suggest(name, zone_names())}")
        return name

    @field_validator("outputs", mode="before")
    @classmethod
    def _one_or_many(cls, given: Any) -> Any:
        return [given] if isinstance(given, str) else given

    @field_validator("holidays", mode="before")
    @classmethod
    def _known_holidays(cls, given: Any) -> list[str]:
        # YAML reads Norway's code, NO, as false.
        entries = [
            "NO" if entry is False else str(entry).strip()
            for entry in (given if isinstance(given, list | tuple) else [given])
        ]
        return [
            str(date.fromisoformat(entry)) if re.match(r"\d", entry) else _calendar_code(entry)
            for entry in entries
        ]


def _is_north(given: dict[str, Any]) -> bool | None:
    """By the time zone's city; for a zone with none, such as UTC, by a season that the study states."""
    if place := zone_coordinates(str(given.get("time_zone"))):
        return place[0] > 0
    stated = given.get("seasons")
    for name in ("summer", "winter"):
        if isinstance(stated, dict) and isinstance(stated.get(name), list | tuple) and stated[name]:
            month = str(stated[name][0]).partition("-")[0]
            return (month.isdecimal() and 3 <= int(month) <= 8) == (name == "summer")
    return None


def _calendar_code(entry: str) -> str:
    """The holidays library's own spelling: it also takes USA for US, and some subdivisions are words.

    >>> _calendar_code("usa-tx"), _calendar_code("DE-AUGSBURG"), _calendar_code("UK")
    ('US-TX', 'DE-Augsburg', 'GB')
    """
    from holidays import country_holidays
    from holidays.registry import COUNTRIES

    countries = {code: codes[1] for codes in COUNTRIES.values() for code in codes[1:]}
    name, dash, part = entry.partition("-")
    if name.upper() not in countries:
        raise ValueError(f"use a code such as AU-NSW or a date. {suggest(name, countries)}")
    country = countries[name.upper()]
    if not dash:
        return country
    known = [f"{country}-{each}" for each in country_holidays(country).subdivisions]
    for code in known:
        if code.casefold() == f"{country}-{part}".casefold():
            return code
    raise ValueError(f"use a code such as AU-NSW or a date. {suggest(f'{country}-{part}', known)}")
