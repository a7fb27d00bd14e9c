"""Which half-years stand for the weather of each series."""

from dataclasses import dataclass
from typing import Self

import pyarrow as pa

from peakcast.futures import half_year
from peakcast.futures.half_year import HalfYear


@dataclass(frozen=True)
class Weather:
    history: dict[tuple[str, str], list[HalfYear]]
    systems: dict[tuple[str, str], list[HalfYear]]

    @classmethod
    def from_tables(cls, half_years: pa.Table, system_half_years: pa.Table) -> Self:
        return cls(
            *(
                half_year.by_series_and_season(HalfYear.from_table(each))
                for each in (half_years, system_half_years)
            )
        )

    def published(self, series_id: str, region: str, season: str) -> dict[int, HalfYear]:
        """A point that has metered none of the season borrows its system's."""
        own = half_year.published(self.history.get((series_id, season), []))
        return own or half_year.published(self.systems.get((f"system:{region}", season), []))

    def at_origin(self, series_id: str, season: str, origin_year: int, count: int) -> list[HalfYear]:
        return half_year.recent(self.history.get((series_id, season), []), origin_year, count)
