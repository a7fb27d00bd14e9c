"""A season of a series' history with the days that lead up to it: the unit that futures are built from."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
import pyarrow as pa

from peakcast.futures.columns import SLOTS

# Half hours are stored as whole numbers of these steps, at a quarter of the size of floats.
LOAD_STEPS, PV_STEPS = 30_000, 250
# A season with gaps is used in place of a whole one only if it is this many years nearer.
GAPS_COST_YEARS = 2.5

SCHEMA = pa.schema(
    {
        "series_id": pa.string(),
        "season": pa.string(),
        "year": pa.int32(),
        "is_complete": pa.bool_(),
        "weather_years": pa.list_(pa.int32()),
        **dict.fromkeys(
            ["peak_mw", "knee_mw", "low_mw", "usual_peak_mw", "minimum_mw", "in_place_mw"],
            pa.float64(),
        ),
        **dict.fromkeys(
            ["usual_sun", "usual_c", "coldest_c", "pv_seen_share", "pv_seen_error"], pa.float64()
        ),
        **dict.fromkeys(["step_mw", "embedded_step_mw"], pa.float64()),
        **dict.fromkeys(["poe_coldest_c", "peak_day_profile"], pa.list_(pa.float64())),
        **dict.fromkeys(["underlying", "pv", "embedded", "peak_days", "low_days"], pa.list_(pa.int16())),
        **dict.fromkeys(["months", "clock_shifts", "in_season"], pa.list_(pa.int8())),
        "temperatures_c": pa.list_(pa.float32()),
    }
)


@dataclass(frozen=True, eq=False)
class HalfYear:
    """Every day but 29 February if it is one of the published weather years; else its telling days alone."""

    series_id: str
    season: str
    year: int
    is_complete: bool
    weather_years: np.ndarray
    """The published weather years that it stands for."""
    peak_mw: float
    knee_mw: float
    """The season's median daily peak. Only days above it differ between POE levels."""
    low_mw: float
    """A tenth of days have a minimum below this."""
    usual_peak_mw: float
    minimum_mw: float
    """As delivered, without outages. The other levels are of underlying demand."""
    in_place_mw: float
    """The registered load on its last day, to which its other days are restated."""
    step_mw: float
    embedded_step_mw: float
    usual_sun: float
    usual_c: float
    coldest_c: float
    pv_seen_share: float
    pv_seen_error: float
    poe_coldest_c: np.ndarray
    """The season's coldest day at POE10, POE50 and POE90 in the long record."""
    peak_day_profile: np.ndarray
    """The reports' underlying demand, PV and embedded generation, if the method uses them."""
    underlying: np.ndarray
    pv: np.ndarray
    embedded: np.ndarray
    """Empty if no generator was running at its end."""
    peak_days: np.ndarray
    low_days: np.ndarray
    months: np.ndarray
    clock_shifts: np.ndarray
    """By day, the half hours by which the local clock is ahead of standard time."""
    in_season: np.ndarray
    temperatures_c: np.ndarray

    @classmethod
    def from_table(cls, table: pa.Table) -> list[Self]:
        columns = [_cells(table[field.name]) for field in fields(cls)]
        return [cls(*row) for row in zip(*columns, strict=True)]

    def underlying_mw(self, days: np.ndarray) -> np.ndarray:
        return self.underlying.reshape(-1, SLOTS)[days] * np.float32(self.step_mw)

    def pv_per_mw(self, days: np.ndarray) -> np.ndarray:
        return self.pv.reshape(-1, SLOTS)[days] * np.float32(1 / PV_STEPS)

    def embedded_mw(self, days: np.ndarray | slice) -> np.ndarray:
        return (self.embedded.reshape(-1, SLOTS)[days] * self.embedded_step_mw).astype(np.float32)


def to_table(half_years: Sequence[HalfYear]) -> pa.Table:
    return pa.table(
        [
            pa.array(
                [getattr(each, field.name) for each in half_years],
                field.type,
                from_pandas=not pa.types.is_list(field.type),
            )
            for field in SCHEMA
        ],
        SCHEMA,
    )


def by_series_and_season(half_years: Iterable[HalfYear]) -> dict[tuple[str, str], list[HalfYear]]:
    """Oldest first."""
    found = defaultdict(list)
    for each in sorted(half_years, key=lambda each: each.year):
        found[each.series_id, each.season].append(each)
    return dict(found)


def recent(history: Sequence[HalfYear], origin_year: int, count: int) -> list[HalfYear]:
    """One for each of the `count` years to the origin, latest first. A missing year takes the nearest."""
    known = [each for each in history if each.year <= origin_year]
    usable = [each for each in known[:-1] if each.is_complete] + known[-1:]
    return [
        min(
            usable,
            key=lambda each: (abs(each.year - year) + GAPS_COST_YEARS * (not each.is_complete), -each.year),
        )
        for year in range(origin_year, origin_year - count, -1)
        if usable
    ]


def published(history: Sequence[HalfYear]) -> dict[int, HalfYear]:
    """By weather year, latest first."""
    return dict(
        sorted(
            ((int(year), each) for each in history for year in each.weather_years), key=lambda pair: -pair[0]
        )
    )


def _cells(column: pa.ChunkedArray) -> list[object]:
    if pa.types.is_list(column.type):
        lists = column.combine_chunks()
        ends = np.cumsum(lists.value_lengths().to_numpy())
        return list(np.split(lists.flatten().to_numpy(zero_copy_only=False), ends)[:-1])
    return list(column.to_numpy().tolist())
