"""Settings of cleaning, rooftop PV, futures, reconciliation, limits and minimum demand."""

from typing import Literal

from pydantic import Field

from peakcast.settings.section import Section


class CleaningSettings(Section):
    spike_ratio: float = Field(1.2, gt=1)
    """A burst of an hour or less is a spike when it is this many times both the rest of its day
    and the usual daily peak of the past fortnight."""
    implausible_ratio: float = Field(3.0, gt=1)
    """A reading this many times the season's 95th-percentile daily peak is removed."""
    scale_ratio: float = Field(5.0, gt=1)
    """A day this many times the high days of every earlier season is taken as a metering fault."""
    min_day_coverage: float = Field(0.75, gt=0, le=1)
    """The share of a day's half hours that must be present for its peak to be used."""
    min_sum_coverage: float = Field(0.8, gt=0, le=1)
    """The share of an area's or region's load that must be reporting for its sum to be estimated."""
    retired_after_days: int = Field(180, ge=1)
    """A point with no load for this long is taken as retired."""
    min_station_correlation: float = Field(0.7, ge=0, le=1)
    """How well a weather station must track another to fill its gaps."""


class PvSettings(Section):
    tilt_degrees: float = Field(20, ge=0, le=90)
    """The tilt of modelled panels."""
    performance_ratio: float = Field(0.8, gt=0, le=1)
    """Modelled output per MW installed in full sun, after heat, inverter and shading losses."""
    typical_clearness: float = Field(0.85, gt=0, le=1)
    """The share of clear-sky output assumed on days with no solar exposure reading."""
    profile_percentile: float = Field(0.98, ge=0.97, le=1)
    """`peak_day`: the percentile of each half hour's underlying demand that forms the peak-day profile."""
    shape_days: int = Field(5, ge=1)
    """`peak_day`: how many of the season's highest days give the PV shape."""
    extension_years: int = Field(3, ge=1)
    """Capacity beyond its last stated date first grows by the mean yearly addition of this many years."""
    levelling_years: float = Field(5, gt=0)
    """That growth levels off, and in the end adds this many years' worth."""


class FutureSettings(Section):
    weather_years: int = Field(3, ge=1, le=10)
    """How many recent years are replayed as each future year."""
    peak_effects: Literal["weather_years", "peak_day"] = "weather_years"
    """Where the effects of PV and other technologies on the peak are measured."""
    vehicle_kwh_per_year: float = Field(2000, gt=0)
    """What one vehicle draws."""
    heat_pump_kw: float = Field(1.7, gt=0)
    """What one heat pump adds at its busiest hour, after diversity, on a day that averages 0 degrees."""
    battery_kw: float = Field(5, gt=0)
    """One battery's rating."""
    battery_efficiency: float = Field(0.88, gt=0, le=1)
    """The share of what a battery takes that it gives back."""


class ReconciliationSettings(Section):
    diversity_years: int = Field(5, ge=1)
    """How many recent seasons a diversity factor is averaged over."""
    diversity_follows_peak: bool = False
    """Let diversity factors change as PV, vehicles and batteries move the time of each peak."""
    min_poe_gap: float = Field(0.01, ge=0, lt=0.5)
    """How far above POE50 every published POE10 must be."""
    outside_share: float | None = Field(None, gt=-1, lt=1)
    """Losses and load outside the study, as a share of the system's peak. Default: from history."""
    absorbed_growth_share: float = Field(0.25, ge=0)
    """Block loads that leave `in_system_forecast` blank are in our top-down forecast while together they
    are at most this share of its growth."""


class LimitSettings(Section):
    poe10_weight: float = Field(0.3, ge=0, le=1)
    """The weight of POE10, against POE50, in expected unserved energy."""
    outage_share: float = Field(0.004, ge=0, le=1)
    """The share of time that one of a point's largest items is out: 0.2% for each of two transformers."""


class MinimumSettings(Section):
    dip_share: float = Field(0.3, gt=0)
    """A day is an outage if its underlying minimum is below the season's lowest tenth by this share of
    the usual minimum."""
    default_spread: float = Field(0.05, ge=0)
    """POE10 and POE90 about POE50, as a share of the usual daily peak, for a study with under 20
    backtest errors."""
