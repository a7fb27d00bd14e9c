"""What one MW of each technology draws in each half hour of a day."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa

from peakcast.futures.columns import SLOTS

# A fleet of batteries makes its whole cycle on a day with this share of the usual sun.
FULL_CYCLE_SUN = 0.5
MIDDAY = (np.arange(SLOTS) >= 20) & (np.arange(SLOTS) < 28)


@dataclass(frozen=True)
class Technologies:
    profiles: dict[tuple[str, str, str | None], np.ndarray]
    """Shares by local half hour, for a kind, a season and perhaps one series."""
    response_c: np.ndarray
    response: np.ndarray
    """A heat pump's load at each of those daily mean temperatures, as a ratio of its load at 0 degrees."""
    battery_efficiency: float

    @classmethod
    def from_table(cls, table: pa.Table) -> Self:
        rows = table.to_pylist()
        profiles = {
            (row["kind"], row["season"], row["series_id"]): np.array(row["shares"], np.float32)
            for row in rows
        }
        shared = rows[0] if rows else {"response_c": [0], "response": [0], "battery_efficiency": 1}
        return cls(
            profiles,
            np.array(shared["response_c"]),
            np.array(shared["response"]),
            shared["battery_efficiency"],
        )

    def daily(self, kind: str, season: str, series_id: str, clock_shifts: np.ndarray) -> np.ndarray:
        """Profiles follow the local clock, so daylight saving moves them against standard time."""
        shares = self.profiles.get((kind, season, series_id), self.profiles[kind, season, None])
        return shares[(np.arange(SLOTS) + clock_shifts[..., None]) % SLOTS]

    def heating(self, temperatures_c: np.ndarray) -> np.ndarray:
        return np.interp(temperatures_c, self.response_c, self.response).astype(np.float32)

    def batteries(self, profile: np.ndarray, pv_per_mw: np.ndarray, usual_sun: np.ndarray) -> np.ndarray:
        """Each day they take what they give, and their losses.

        They charge as the day's PV generates, and cycle less on a dull day, unless the profile says when.
        """
        giving, taking = np.maximum(-profile, 0), np.maximum(profile, 0)
        if not taking.any():
            sun = np.where(usual_sun > 0, np.maximum(pv_per_mw, 0), MIDDAY)
            taking = sun * (giving == 0)
            enough = np.where(usual_sun > 0, FULL_CYCLE_SUN * usual_sun, 1)
            giving = giving * np.minimum(taking.sum(axis=-1, keepdims=True) / enough, 1)
        given, offered = giving.sum(axis=-1, keepdims=True), taking.sum(axis=-1, keepdims=True)
        scale = np.divide(
            given / self.battery_efficiency, offered, out=np.zeros(given.shape), where=offered > 0
        )
        return (taking * scale - giving).astype(np.float32)
