"""The invented points, and what was planted at each."""

from dataclasses import dataclass
from typing import Literal

FIRST_DAY, LAST_DAY = "2012-05-01", "2024-04-30"


@dataclass(frozen=True)
class Change:
    """A block load (no `source`) or a transfer. An unregistered one is left out of the study's files."""

    point: str
    start: str
    mw: float
    description: str
    source: str | None = None
    probability: float = 1.0
    scenario: str = ""
    is_registered: bool = True


@dataclass(frozen=True)
class Point:
    name: str
    region: str
    area: str
    station: str
    load_class: str
    base_mw: float
    """The peak of a mild working day at the start of history."""
    trend: Literal["line", "levelling", "flat"] = "line"
    growth: float = 0.0
    """Growth a year, as a share of `base_mw`; for a levelling trend, its first year's."""
    cooling: float = 0.06
    heating: float = 0.04
    noise: float = 0.02
    pv_mw: tuple[tuple[str, float], ...] = ()
    generator_mw: float = 0.0
    rating_mva: float | None = None
    first_day: str = FIRST_DAY
    last_day: str = LAST_DAY


def _uptake(now_mw: float, future_mw: float) -> tuple[tuple[str, float], ...]:
    return (
        ("2012-01-01", 0.0),
        ("2018-01-01", now_mw / 4),
        ("2024-01-01", now_mw),
        ("2032-01-01", future_mw),
    )


# A solar estate opens in mid-2028 and sends Dune Point into reverse flow.
DUNE_PV = (
    ("2012-01-01", 0.0),
    ("2024-01-01", 3.0),
    ("2028-05-01", 3.5),
    ("2028-06-01", 16.0),
    ("2035-01-01", 17.0),
)

POINTS = (
    Point("Alder Bay", "Harbour", "Coast", "Lighthouse", "residential", 30, growth=0.02,
          pv_mw=_uptake(9, 18), rating_mva=80),
    Point("Birch Hill", "Harbour", "City", "Airfield", "mixed", 36, growth=-0.015, rating_mva=70),
    Point("Cedar Park", "Harbour", "City", "Airfield", "residential", 18, "levelling", 0.2,
          pv_mw=_uptake(3, 5), rating_mva=65),
    Point("Dune Point", "Harbour", "Coast", "Lighthouse", "residential", 12, growth=0.01,
          pv_mw=DUNE_PV, rating_mva=30),
    Point("Elm Junction", "Harbour", "City", "Airfield", "mixed", 40, growth=0.012, rating_mva=80),
    Point("Fern Valley", "Harbour", "City", "Airfield", "mixed", 22, growth=0.025, rating_mva=62),
    Point("Hazel Central", "Harbour", "City", "Airfield", "commercial", 45, growth=0.008,
          cooling=0.04, heating=0.015, rating_mva=95),
    Point("Granite Smelter", "Inland", "Plateau", "Ridge", "industrial", 60, "flat",
          cooling=0, heating=0, noise=0.012, rating_mva=90),
    Point("Ivy Mill", "Inland", "Plateau", "Ridge", "mixed", 26, growth=0.015, generator_mw=5, rating_mva=55),
    Point("Juniper Flat", "Inland", "Plains", "Airfield", "mixed", 4, "flat", last_day="2019-10-15"),
    Point("Kestrel Rise", "Inland", "Plains", "Airfield", "residential", 6, "flat",
          first_day="2021-10-01", rating_mva=20),
    Point("Larch Creek", "Inland", "Plains", "Airfield", "mixed", 28, growth=0.01, rating_mva=55),
    Point("Oak Crossing", "Inland", "Plateau", "Ridge", "mixed", 20, growth=0.018, rating_mva=48),
)  # fmt: skip

NEW_POINT = "Maple Quay"
FORMER_NAMES = {"Birch Hill": "BHL 66kV"}
RENAMED_ON = "2016-05-01"
SPIKE = ("Elm Junction", "2020-02-12 11:00", 130.0)
OUTAGE = ("Fern Valley", "2015-07-06", "2015-07-09")

CHANGES = (
    Change("Fern Valley", "2018-10-01", 6, "Two feeders moved to a nearer substation", source="Elm Junction"),
    Change("Elm Junction", "2029-10-01", 4, "Planned relief of Fern Valley", source="Fern Valley"),
    Change("Hazel Central", "2017-04-15", 8, "Hospital"),
    Change("Hazel Central", "2027-10-01", 25, "Data centre"),
    Change("Ivy Mill", "2026-10-01", 6, "Quarry, not yet committed", probability=0.5),
    Change("Alder Bay", "2028-10-01", 5, "Port electrification", scenario="high"),
    Change(NEW_POINT, "2026-04-15", 10, "Rail depot on a new substation"),
    Change("Oak Crossing", "2020-10-01", 5, "Never recorded", source="Larch Creek", is_registered=False),
)

# Bulk supply points have no meter, so each is the sum of the points under it.
BULK_SUPPLY = {
    "North Head BSP": ("Alder Bay", "Dune Point", NEW_POINT),
    "City BSP": ("Birch Hill", "Cedar Park", "Elm Junction", "Fern Valley", "Hazel Central"),
}
PLACES = {
    "Alder Bay": (-33.79, 151.23), "Dune Point": (-33.76, 151.19), NEW_POINT: (-33.83, 151.24),
    "Birch Hill": (-33.92, 151.03), "Cedar Park": (-34.01, 151.06), "Elm Junction": (-33.89, 151.12),
    "Fern Valley": (-33.97, 151.13), "Hazel Central": (-33.91, 151.2), "North Head BSP": (-33.8, 151.17),
    "City BSP": (-33.94, 151.1), "Granite Smelter": (-33.33, 149.45), "Ivy Mill": (-33.42, 149.56),
    "Oak Crossing": (-33.49, 149.48), "Juniper Flat": (-33.7, 149.72), "Kestrel Rise": (-33.55, 149.73),
    "Larch Creek": (-33.62, 149.64),
}  # fmt: skip
RATINGS_CSV = """\
connection_point,season,start_date,normal_mva,firm_mva,transfer_mva,reverse_mva
North Head BSP,,,180,90,4,
City BSP,,,540,360,,
Alder Bay,summer,,,58,4,
Alder Bay,winter,,,66,4,
Dune Point,,,,,,3
Elm Junction,,,,72,6,
Elm Junction,,2031-10-01,120,90,,
Hazel Central,,,,80,10,
Larch Creek,,,,50,,20
"""
