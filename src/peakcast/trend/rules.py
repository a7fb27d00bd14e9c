"""Which trend each rule gives each case, and why."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from peakcast.settings.method import TrendSettings
from peakcast.trend.calibrated import Growth, calibrated_growth
from peakcast.trend.cases import POE50, Cases
from peakcast.trend.curves import Curve, Tests, fit_cubic, fit_line, horizon_values, run_tests
from peakcast.trend.population import population_paths

OFF_THE_LINE = ("line", "cubic", "population_regression")


@dataclass(frozen=True)
class Choice:
    trend: np.ndarray
    reason: np.ndarray
    paths: np.ndarray
    """Cases by steps by POE level."""


@dataclass(frozen=True)
class Candidates:
    """Every trend on offer for every case, with the evidence for choosing among them."""

    cases: Cases
    settings: TrendSettings
    is_flat: np.ndarray
    line: Curve
    cubic: Curve
    horizon: np.ndarray
    tests: Tests
    growth: Growth
    switching: np.ndarray
    """MW that temporary switching added to the last point, where that is enough to be taken off."""
    paths: dict[str, np.ndarray]

    @classmethod
    def of(cls, cases: Cases, drivers: pd.DataFrame, settings: TrendSettings) -> Self:
        is_flat = (
            cases.table["load_class"].isin([name.lower() for name in settings.flat_load_classes]).to_numpy()
        )
        line = fit_line(cases)
        horizon = horizon_values(cases, line)
        cubic = fit_cubic(cases, horizon, settings.cubic_horizon_years)
        switching = np.nan_to_num(cases.table["switching_mw"].to_numpy(float))
        switching *= switching > settings.switching_share * np.abs(cases.last_levels[:, POE50])
        lasting = cases.levels.copy()
        lasting[:, 0] -= switching[:, None]
        settled = Cases(cases.table, lasting, cases.steps)
        growth = calibrated_growth(settled, is_flat, settings)
        population, regression = population_paths(cases, drivers, settings.population_years)
        paths = {
            "zero": cases.off_the_point(np.ones_like(growth.multipliers)),
            "line": line.at(cases.steps),
            "cubic": cubic.at(cases.steps),
            "damped": settled.off_the_point(growth.start_factor[:, None] * growth.multipliers),
            "population": population,
            "population_regression": regression,
        }
        tests = run_tests(cases, cubic, settings.min_history_years)
        return cls(cases, settings, is_flat, line, cubic, horizon, tests, growth, switching, paths)

    def implied(self, rule: str) -> np.ndarray:
        """What the statistical tests alone say: Allen's pair under his rule, otherwise Frontier's."""
        shape = self.tests.quadratic if rule == "allen" else self.tests.j_test
        is_rejected = np.fmin(shape, self.tests.last_year) < self.settings.significance
        alternative = "population" if rule == "allen" else "cubic"
        return np.where(np.isnan(shape), "too_short", np.where(is_rejected, alternative, "line"))

    def choose(self, rule: str) -> Choice:
        branches = [(self.is_flat, "zero", "its class of load is taken not to grow"), *self._branches(rule)]
        conditions = [np.broadcast_to(applies, self.is_flat.shape) for applies, _, _ in branches]
        trends = np.select(conditions, [np.array(trend, object) for _, trend, _ in branches], "")
        reasons = np.select(conditions, [np.array(reason, object) for _, _, reason in branches], "")
        paths = np.empty_like(self.paths["zero"])
        for name, path in self.paths.items():
            paths[trends == name] = path[trends == name]
        return Choice(trends, reasons, paths)

    def starts(self, trends: np.ndarray, rows: slice = slice(None)) -> np.ndarray:
        """What each trend starts off, unless a planner says otherwise."""
        is_moved = (trends == "damped") & (self.growth.start_factor[rows] != 1)
        return np.select([np.isin(trends, OFF_THE_LINE), is_moved], ["line", "months"], "point").astype(
            object
        )

    def guard(self, trends: np.ndarray, paths: np.ndarray, rows: slice = slice(None)) -> np.ndarray:
        """Keep a cubic near its history's range, an importing point above zero, and POE90 under POE50."""
        trends, paths = trends[rows], paths[rows]
        highest, lowest = self.cases.highest[rows, None], self.cases.lowest[rows, None]
        limit = self.settings.cubic_limit
        bounded = np.clip(paths, lowest - limit * np.abs(lowest), highest + limit * np.abs(highest))
        paths = np.where((trends == "cubic")[:, None, None], bounded, paths)
        paths = np.where(lowest[..., POE50, None] >= 0, np.maximum(paths, np.minimum(lowest, 0)), paths)
        paths[..., -1] = np.minimum(paths[..., -1], paths[..., POE50])
        return paths

    def _is_nearly_straight(self) -> np.ndarray:
        """Pooled years share their errors, so the tests can reject a line that misses by almost nothing."""
        cases, years = self.cases, -np.arange(self.cases.levels.shape[1])
        line, cubic = (curve.at(years)[..., POE50] for curve in (self.line, self.cubic))
        last = cases.last_levels[:, POE50]
        bend = np.abs((cubic - line) * cases.is_known).max(axis=1)
        last_miss = np.abs(last - line[np.arange(len(last)), cases.last_age])
        return np.maximum(bend, last_miss) < self.settings.min_departure * np.abs(last)

    def _branches(self, rule: str) -> list[tuple[np.ndarray | bool, str, str | np.ndarray]]:
        """Where each applies, its trend and its reason. A case takes the first that applies."""
        if rule == "calibrated":
            return [
                (
                    ~(self.cases.last_levels.min(axis=1) > 0),
                    "zero",
                    "its peak is not above zero, so it has no growth rate",
                ),
                (True, "damped", self.growth.reasons),
            ]
        implied = self.implied(rule)
        short = (implied == "too_short", "zero", "its history is too short to test")
        if rule == "line":
            return [short, (True, "line", "the rule is always a line")]
        by_tests = [
            short,
            (implied == "line", "line", "neither test rejects the line"),
            (self._is_nearly_straight(), "line", "a test rejects the line, but by too little to matter"),
        ]
        if rule == "aemo":
            is_bent = self.tests.j_test < self.settings.significance
            return [
                *by_tests,
                (is_bent, "cubic", "the J-test rejects the line"),
                (True, "cubic", "the last year is off the line"),
            ]
        name = self.settings.population_trend
        has_population = np.isfinite(self.paths[name]).all(axis=(1, 2))
        return [
            *by_tests,
            (has_population, name, "a test rejects the line"),
            (True, "zero", "a test rejects the line, and there is no population series"),
        ]
