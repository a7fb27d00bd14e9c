"""The half-hourly shapes of a series' weather years. Every future is a weighted sum of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from peakcast.futures.columns import SLOTS
from peakcast.futures.half_year import HalfYear
from peakcast.futures.technologies import Technologies

Weights = Mapping[str, np.ndarray]
"""By the name of a shape, its weight in each case, and perhaps in each weather year."""


@dataclass(frozen=True)
class Shapes:
    """Each shape is an array of (weather years, days, half hours)."""

    series_id: str
    weather: Sequence[HalfYear]
    """Latest first."""
    pick_days: Callable[[HalfYear], np.ndarray]
    technologies: Technologies
    precision: type[np.floating] = np.float32
    """Whole years are twice as fast in single precision. A small difference between peaks needs double."""
    _stacks: dict[tuple[str, ...], np.ndarray] = field(default_factory=dict, init=False)
    _means: dict[tuple[str, ...], np.ndarray] = field(default_factory=dict, init=False)

    def mw(self, *parts: Weights) -> np.ndarray:
        """The sum of the parts, as (weather years, cases, half hours)."""
        names, weights = self._weights(parts)
        shapes = self._stacked(names)
        # `@` has no fast path for a product over one term.
        return weights @ shapes if len(names) > 1 else np.einsum("ycs,ysh->ych", weights, shapes)

    def mean_mw(self, *parts: Weights) -> np.ndarray:
        """The mean of `mw` in each case, without making it."""
        names, weights = self._weights(parts)
        if names not in self._means:
            self._means[names] = self._stacked(names).mean(axis=2).astype(float)
        return (weights * self._means[names][:, None]).sum(axis=2).mean(axis=0)

    def _stacked(self, names: tuple[str, ...]) -> np.ndarray:
        """The shapes side by side. Each year of a forecast asks for much the same ones."""
        if names not in self._stacks:
            shapes = [getattr(self, name).reshape(len(self.weather), -1) for name in names]
            self._stacks[names] = np.stack(shapes, axis=1, dtype=self.precision)
        return self._stacks[names]

    def _weights(self, parts: Sequence[Weights]) -> tuple[tuple[str, ...], np.ndarray]:
        cases = next(weights.shape[-1] for part in parts for weights in part.values())
        nothing = np.zeros((len(self.weather), cases))
        totals: dict[str, np.ndarray] = {}
        for part in parts:
            for name, weights in part.items():
                if weights.any():
                    totals[name] = totals.get(name, nothing) + weights
        totals = totals or {"flat": nothing}
        return tuple(totals), np.stack(list(totals.values()), axis=2, dtype=self.precision)

    def level(self, name: str) -> np.ndarray:
        """A figure of each weather year, as a column."""
        return np.array([[getattr(each, name)] for each in self.weather])

    def by_day(self, name: str) -> np.ndarray:
        return np.array([getattr(each, name)[self.pick_days(each)] for each in self.weather])

    @cached_property
    def months(self) -> np.ndarray:
        return self.by_day("months")

    @cached_property
    def clock_shifts(self) -> np.ndarray:
        return self.by_day("clock_shifts")

    @property
    def is_borrowed(self) -> bool:
        return self.weather[0].series_id != self.series_id

    @cached_property
    def underlying(self) -> np.ndarray:
        return np.array([each.underlying_mw(self.pick_days(each)) for each in self.weather])

    @cached_property
    def load(self) -> np.ndarray:
        return np.maximum(self.underlying, 0)

    @cached_property
    def exports(self) -> np.ndarray:
        """Generation that the study does not know of. It does not grow with the load."""
        return np.minimum(self.underlying, 0)

    @cached_property
    def flat(self) -> np.ndarray:
        return np.ones_like(self.underlying)

    @cached_property
    def high_days(self) -> np.ndarray:
        """1 at the peak and 0 on days below the knee. A day is scaled whole, so it keeps its shape."""
        highs = self.load.max(axis=2)
        knee = np.maximum(self.level("knee_mw"), 0)
        share = np.clip(ratio(highs - knee, self.level("peak_mw") - knee), 0, 1)
        return self.load * ratio(share, highs).astype(np.float32)[..., None]

    @cached_property
    def low_hours(self) -> np.ndarray:
        """1 at the low level, falling to 0 at no load and at the knee."""
        low, knee = (self.level(name).astype(np.float32)[..., None] for name in ("low_mw", "knee_mw"))
        rise, fall = (ratio(np.ones_like(low), span) for span in (low, knee - low))
        return np.maximum(np.minimum(self.load * rise, (knee - self.load) * fall), 0)

    @cached_property
    def pv(self) -> np.ndarray:
        return np.array([each.pv_per_mw(self.pick_days(each)) for each in self.weather])

    @cached_property
    def generator(self) -> np.ndarray:
        """The metered generator as it now is: earlier years are scaled to its size, or take its usual day."""
        output, latest = np.zeros_like(self.underlying), self.weather[0].embedded_mw(slice(None))
        for own, each in zip(output, self.weather if latest.any() else (), strict=False):
            if each.embedded.any():
                size = np.abs(latest).max() / np.abs(each.embedded_mw(slice(None))).max()
                own[:] = each.embedded_mw(self.pick_days(each)) * size
            else:
                own[:] = np.median(latest, axis=0)
        return output

    @cached_property
    def new_generator(self) -> np.ndarray:
        return self._daily("embedded_generation")

    @cached_property
    def vehicles(self) -> np.ndarray:
        return self._daily("electric_vehicles")

    @cached_property
    def managed_vehicles(self) -> np.ndarray:
        return self._daily("managed_vehicles")

    @cached_property
    def heat_pumps(self) -> np.ndarray:
        return self._daily("heat_pumps") * self.technologies.heating(self.by_day("temperatures_c"))[..., None]

    @cached_property
    def cold_snap(self) -> np.ndarray:
        """Heat pumps' profile, in full on the season's coldest day and not at all on a usual one."""
        heating = self.technologies.heating
        usual, coldest = heating(self.level("usual_c")), heating(self.level("coldest_c"))
        share = np.clip(ratio(heating(self.by_day("temperatures_c")) - usual, coldest - usual), 0, 1)
        return self._daily("heat_pumps") * (share * self.by_day("in_season")).astype(np.float32)[..., None]

    @cached_property
    def batteries(self) -> np.ndarray:
        return self.technologies.batteries(
            self._daily("batteries"), self.pv, self.level("usual_sun")[..., None]
        )

    def _daily(self, kind: str) -> np.ndarray:
        return self.technologies.daily(kind, self.weather[0].season, self.series_id, self.clock_shifts)

    def local_half_hours(self, places: np.ndarray) -> np.ndarray:
        """The time of day at places along the half hours, given as (weather years, cases)."""
        return (places + np.take_along_axis(self.clock_shifts, places // SLOTS, axis=1)) % SLOTS


class PeakDay(Shapes):
    """The reports' one-day profile in place of weather years. Its day has the season's peak temperature."""

    @cached_property
    def _profile(self) -> np.ndarray:
        return self.weather[0].peak_day_profile.reshape(3, 1, 1, SLOTS)

    @cached_property
    def underlying(self) -> np.ndarray:
        return self._profile[0]

    @cached_property
    def pv(self) -> np.ndarray:
        return self._profile[1]

    @cached_property
    def generator(self) -> np.ndarray:
        return self._profile[2]


def ratio(top: np.ndarray | float, bottom: np.ndarray) -> np.ndarray:
    """0 where the divisor is not positive."""
    return top / np.where(bottom > 0, bottom, np.inf)
