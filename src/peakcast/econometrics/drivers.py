"""Economic drivers as a forecast uses them: history, projections, and what is filled in by rule."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
import pandas as pd

from peakcast.formula import BUILT_IN
from peakcast.settings.system import DriverSettings

HISTORY, MEDIUM = "history", "medium"
SIDES = {"low": -1, "high": 1}
ADDITIVE = ("gdp", "population", "households")
MIN_CHANGES_FOR_SPREAD = 3

Stated = Mapping[str, Mapping[str, Mapping[int, float]]]
"""What the study gives: driver, then scenario or `history`, then year."""


@dataclass(frozen=True)
class Path:
    """One driver in one scenario, and where each year's value came from."""

    values: np.ndarray
    sources: np.ndarray


@dataclass(frozen=True)
class Outlook:
    years: np.ndarray
    paths: dict[str, dict[str, Path]]
    """By scenario, then driver. Low and high are absent when there is nothing to base them on."""

    def values(self, scenario: str) -> dict[str, np.ndarray]:
        return {name: path.values for name, path in self.paths[scenario].items()}

    def is_varied(self, scenario: str) -> bool:
        """Whether the scenario comes from past variation, not from the study."""
        return any("varied" in path.sources for path in self.paths[scenario].values())


def stated_drivers(drivers: pd.DataFrame, region: str, area: str | None = None) -> Stated:
    """One region's or area's rows. A region with no GDP, population or households takes its areas' sum."""
    rows = drivers[(drivers["region"] == region) & ~drivers["driver"].isin(BUILT_IN)].dropna(subset="value")
    rows = rows.assign(scenario=rows["scenario"].astype(object).fillna(HISTORY))
    own = rows[rows["area"].isna() if area is None else rows["area"] == area]
    if area is None:
        parts = rows[rows["driver"].isin(set(ADDITIVE) - set(own["driver"]))].sort_values("area")
        sums = parts.groupby(["driver", "scenario", "year"], as_index=False).agg(
            value=("value", "sum"), areas=("area", "size")
        )
        own = pd.concat([own, sums[sums["areas"] == sums.groupby("driver")["areas"].transform("max")]])
    stated: dict[str, dict[str, dict[int, float]]] = {}
    for driver, scenario, year, value in sorted(
        own[["driver", "scenario", "year", "value"]].to_numpy().tolist()
    ):
        stated.setdefault(driver, {}).setdefault(scenario, {})[int(year)] = float(value)
    return stated


def known_by(stated: Stated, origin: int) -> Stated:
    """What a forecaster had at an earlier origin: history to that year, and no projection."""
    cut = {
        name: {year: value for year, value in _history(given, origin).items() if year <= origin}
        for name, given in stated.items()
    }
    return {name: {HISTORY: history} for name, history in cut.items() if history}


def build_outlook(
    stated: Stated, years: np.ndarray, origin: int, rules: DriverSettings, with_scenarios: bool = True
) -> Outlook:
    """Every driver over the consecutive `years`, in each scenario that has a basis."""
    every_year = [year for given in stated.values() for rows in given.values() for year in rows]
    span = np.arange(min([years[0], *every_year]), max([years[-1], *every_year]) + 1)
    medium = {name: _medium(name, given, span, origin, rules) for name, given in stated.items()}
    paths = {MEDIUM: medium}
    for scenario, side in SIDES.items() if with_scenarios else ():
        if any(max(given.get(scenario, [origin])) > origin for given in stated.values()):
            paths[scenario] = {name: _scenario(stated[name], scenario, medium[name], span) for name in stated}
        else:
            varied = {name: _varied(name, medium[name], span, origin, side, rules) for name in stated}
            if any(varied[name] is not medium[name] for name in stated):
                paths[scenario] = varied
    kept = np.isin(span, years)
    return Outlook(
        years,
        {
            scenario: {name: Path(path.values[kept], path.sources[kept]) for name, path in drivers.items()}
            for scenario, drivers in paths.items()
        },
    )


def is_indicator(values: np.ndarray) -> bool:
    """Whether a driver, like `shortage`, only marks years with 0 or 1."""
    known = values[np.isfinite(values)]
    return bool(((known == 0) | (known == 1)).all())


def yearly_changes(history: np.ndarray) -> np.ndarray:
    """Changes in the logarithm between neighbouring years that both have a positive value."""
    with np.errstate(all="ignore"):
        changes = np.diff(np.log(history))
    return changes[np.isfinite(changes)]


def walk_spread(history: np.ndarray, ahead: np.ndarray) -> np.ndarray:
    """The standard deviation of a series' logarithm, years ahead, as a random walk with estimated drift."""
    changes = yearly_changes(history)
    if len(changes) < MIN_CHANGES_FOR_SPREAD:
        return np.zeros(len(ahead))
    return changes.std(ddof=1) * np.sqrt(ahead + ahead**2 / len(changes))


def band_width(rules: DriverSettings) -> float:
    """How many standard deviations low and high lie from medium."""
    return NormalDist().inv_cdf(1 - rules.scenario_probability)


def _history(given: Mapping[str, Mapping[int, float]], origin: int) -> Mapping[int, float]:
    """A study that labels every row with a scenario has its history in medium."""
    return given.get(HISTORY) or {
        year: value for year, value in given.get(MEDIUM, {}).items() if year <= origin
    }


def _medium(
    name: str, given: Mapping[str, Mapping[int, float]], span: np.ndarray, origin: int, rules: DriverSettings
) -> Path:
    history = _history(given, origin)
    low, high = (given.get(scenario, {}) for scenario in SIDES)
    midpoints = {year: (low[year] + high[year]) / 2 for year in low if year in high}
    projected = given.get(MEDIUM) or midpoints
    values = _on_years({**projected, **history}, span)
    sources = np.where(np.isnan(values), "missing", "projection").astype(object)
    sources[np.isin(span, list(history)) & (span <= origin)] = HISTORY
    if not given.get(MEDIUM):
        sources[np.isin(span, list(midpoints.keys() - history.keys()))] = "midpoint"
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return Path(values, sources)
    if is_indicator(values):
        sources[np.isnan(values)] = "extended"
        return Path(np.nan_to_num(values), sources)
    # Projections often come in steps of five years. A hole in history is left for the models to refuse.
    last_history = max((year for year in history if year <= origin), default=span[known[0]])
    between = np.isnan(values) & (span > last_history) & (span < span[known[-1]])
    values[between], sources[between] = np.interp(span[between], span[known], values[known]), "interpolated"
    _extend(values, 0 if name in rules.held_flat else rules.extension_years)
    sources[known[-1] + 1 :] = "extended"
    return Path(values, sources)


def _extend(values: np.ndarray, window: int) -> None:
    """Continue in place at the mean growth of the last `window` years; in equal steps if not positive."""
    known = np.flatnonzero(np.isfinite(values))
    last = known[-1]
    first = known[known >= last - window][0]
    ahead = np.arange(1, len(values) - last) / max(last - first, 1)
    if values[first] > 0 and values[last] > 0:
        values[last + 1 :] = values[last] * (values[last] / values[first]) ** ahead
    else:
        values[last + 1 :] = values[last] + (values[last] - values[first]) * ahead


def _scenario(
    given: Mapping[str, Mapping[int, float]], scenario: str, medium: Path, span: np.ndarray
) -> Path:
    """A stated scenario. Where it is silent it keeps its distance from medium."""
    history, rows = given.get(HISTORY, {}), given.get(scenario, {})
    own = _on_years({**rows, **history}, span)
    is_own = np.isin(span, list(rows.keys() - history.keys()))
    known = np.isfinite(own) & np.isfinite(medium.values)
    if not is_own.any() or not known.any():
        return medium
    if is_indicator(medium.values):
        filled = medium.values
    elif (medium.values[known] > 0).all():
        filled = medium.values * np.interp(span, span[known], own[known] / medium.values[known])
    else:
        filled = medium.values + np.interp(span, span[known], (own - medium.values)[known])
    sources = np.where(is_own, "projection", medium.sources)
    is_filled = ~known & ~is_own & np.isfinite(filled)
    sources[is_filled] = np.where(span[is_filled] > span[is_own][-1], "extended", "interpolated")
    return Path(np.where(np.isfinite(own), own, filled), sources)


def _varied(name: str, medium: Path, span: np.ndarray, origin: int, side: int, rules: DriverSettings) -> Path:
    history = np.where(medium.sources == HISTORY, medium.values, np.nan)
    spread = walk_spread(history, np.maximum(span - origin, 0))
    if is_indicator(medium.values) or not spread.any():
        return medium
    direction = -side if name in rules.lowers_demand else side
    values = medium.values * np.exp(direction * band_width(rules) * spread)
    return Path(values, np.where(span > origin, "varied", medium.sources))


def _on_years(rows: Mapping[int, float], span: np.ndarray) -> np.ndarray:
    return np.array([rows.get(year, np.nan) for year in span.tolist()])
