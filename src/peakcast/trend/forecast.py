"""Choose and project every point's trend at every origin."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from peakcast.settings.method import TrendSettings
from peakcast.trend.cases import KEY, LEVELS, POE50, Cases
from peakcast.trend.overrides import Decided, apply_overrides, decisions_by_point
from peakcast.trend.rules import Candidates

# The rules that the backtest sets beside the study's own.
RIVALS = ("calibrated", "aemo", "line")
KEY_COLUMNS = {"series_id": "text", "season": "text", "origin_year": "integer"}
CHOICE_COLUMNS = {
    **KEY_COLUMNS,
    "years_of_history": "integer",
    "start_basis": "text",
    "line_slope_mw_per_year": "double",
    "cubic_horizon_mw": "double",
    "j_test_p_value": "double",
    "quadratic_p_value": "double",
    "last_year_p_value": "double",
    "trend_implied": "text",
    "trend_by_rule": "text",
    "trend_applied": "text",
    "start_applied": "text",
    "start_poe50_mw": "double",
    "reason": "text",
    "override_reason": "text",
    "is_guarded": "boolean",
    "own_growth_rate": "double",
    "own_growth_weight": "double",
    "regional_growth_rate": "double",
    "regional_growth_weight": "double",
    "regional_trust": "double",
    "steps_ignored": "integer",
    "switching_removed_mw": "double",
    "no_forecast_reason": "text",
    "monthly_growth_rate": "double",
    "monthly_growth_weight": "double",
    "recent_months_mw": "double",
    "ramp_share": "double",
}
PATH_COLUMNS = {
    **KEY_COLUMNS,
    "trend_method": "text",
    "is_applied": "boolean",
    "year": "integer",
    **dict.fromkeys(LEVELS, "double"),
}


@dataclass(frozen=True)
class TrendInputs:
    cases: pd.DataFrame
    """One row a live point, season and origin: the key, connection_point, region, area, load_class,
    ends_on, is_published, last_year (to forecast), actual_mw (the latest peak) and switching_mw.

    To use every month, it also has monthly_mw (levels without registered loads, newest first), in_place_mw
    (those loads), months_after (how many of the months follow the origin's season) and season_months.
    Where history was restated for vehicles and the like, stock_ages and stock_factors say by how much."""
    history: pd.DataFrame
    overrides: pd.DataFrame
    drivers: pd.DataFrame
    system_paths: pd.DataFrame


@dataclass(frozen=True)
class Trends:
    candidates: Candidates
    rule: str
    by_rule: np.ndarray
    decided: Decided
    basis: np.ndarray
    """What each case starts from: `normalised`, `actual_peak`, `override`, or None for no forecast."""

    def choices(self) -> pd.DataFrame:
        """Each test's result, the trend that it implied, the trend applied and why."""
        candidates, decided = self.candidates, self.decided
        tests, growth, is_normalised = candidates.tests, candidates.growth, self.basis == "normalised"
        is_damped = decided.trend == "damped"
        move = np.where(decided.start == "months", growth.start_factor - 1, 0)
        moves = [
            f"; its latest months move the start by {each:+.1%}" if round(each, 3) else "" for each in move
        ]
        choices = candidates.cases.table[KEY].assign(
            start_basis=self.basis,
            line_slope_mw_per_year=np.where(np.isnan(tests.j_test), np.nan, candidates.line.slope),
            cubic_horizon_mw=np.where(np.isnan(tests.j_test), np.nan, candidates.horizon[:, POE50]),
            j_test_p_value=tests.j_test,
            quadratic_p_value=tests.quadratic,
            last_year_p_value=tests.last_year,
            trend_implied=candidates.implied(self.rule),
            trend_by_rule=self.by_rule,
            trend_applied=decided.trend,
            start_applied=decided.start,
            start_poe50_mw=decided.paths[:, 0, POE50],
            reason=np.where(
                (self.basis == "actual_peak") & (decided.start != "given"),
                "no recent season could be normalised, so it starts from its actual peak; " + decided.reason,
                decided.reason,
            )
            + np.array(moves, object),
            override_reason=decided.override_reason,
            is_guarded=decided.is_guarded,
            own_growth_rate=growth.own_rate,
            own_growth_weight=growth.own_weight,
            regional_growth_rate=growth.regional_rate,
            regional_growth_weight=growth.regional_weight,
            regional_trust=growth.regional_trust,
            steps_ignored=growth.steps_ignored,
            switching_removed_mw=candidates.switching * is_damped,
            monthly_growth_rate=growth.monthly_rate,
            monthly_growth_weight=growth.monthly_weight,
            recent_months_mw=decided.paths[:, 0, POE50] * move / (1 + move),
            ramp_share=growth.ramp * is_damped,
            years_of_history=candidates.cases.is_known.sum(axis=1) * is_normalised,
        )
        has_forecast = pd.Series(self.basis).notna()
        described = choices.columns.difference([*KEY, "years_of_history", "override_reason"])
        choices[described] = choices[described].astype({"is_guarded": "boolean"}).where(has_forecast, axis=0)
        why_not = (
            "no season could be normalised, and the latest has too few usable days to start from its peak"
        )
        return choices.assign(no_forecast_reason=has_forecast.map({False: why_not}))

    def paths(self) -> pd.DataFrame:
        """The applied trend at every origin, its rivals at earlier ones, the fitted curves at the last."""
        candidates, cases = self.candidates, self.candidates.cases
        has_forecast, is_published = pd.notna(self.basis), cases.table["is_published"].to_numpy(bool)
        ahead = (cases.table["last_year"] - cases.table["origin_year"]).to_numpy(int)
        is_wanted = has_forecast[:, None] & (cases.steps <= ahead[:, None])

        def rows(method: str, years: np.ndarray, paths: np.ndarray, is_kept: np.ndarray) -> pd.DataFrame:
            case, step = np.nonzero(is_kept)
            keys = cases.table[KEY].iloc[case]
            levels = dict(zip(LEVELS, paths[case, step].T, strict=True))
            year = keys["origin_year"].to_numpy() + years[step]
            return keys.assign(trend_method=method, is_applied=method == self.rule, year=year, **levels)

        frames = [rows(self.rule, cases.steps, self.decided.paths, is_wanted)]
        for rule in RIVALS:
            if rule != self.rule:
                choice = candidates.choose(rule)
                paths = candidates.guard(choice.trend, choice.paths)
                frames.append(rows(rule, cases.steps, paths, is_wanted & ~is_published[:, None]))
        years = np.arange(1 - cases.levels.shape[1], len(cases.steps))
        oldest = cases.levels.shape[1] - 1 - cases.is_known[:, ::-1].argmax(axis=1)
        is_drawn = (is_published & np.isfinite(candidates.tests.j_test))[:, None] & (
            years >= -oldest[:, None]
        )
        for name, curve in (("line", candidates.line), ("cubic", candidates.cubic)):
            paths = candidates.guard(np.full(len(cases.table), name), curve.at(years))
            frames.append(rows(f"fitted_{name}", years, paths, is_drawn))
        return pd.concat(frames, ignore_index=True)


def select_trends(inputs: TrendInputs, settings: TrendSettings, horizon_years: int) -> Trends:
    cases, basis = _with_fallbacks(
        Cases.of(inputs.cases, inputs.history, horizon_years), inputs.overrides, settings
    )
    candidates = Candidates.of(cases, inputs.drivers, settings)
    choice = candidates.choose(settings.rule)
    decided = apply_overrides(candidates, choice, inputs.overrides, inputs.system_paths)
    return Trends(candidates, settings.rule, choice.trend, decided, basis)


def _with_fallbacks(
    cases: Cases, overrides: pd.DataFrame, settings: TrendSettings
) -> tuple[Cases, np.ndarray]:
    """A case with no recent normalised season starts from its actual peak, with its region's POE gaps."""
    table, last = cases.table, cases.last_levels
    actual = table["actual_mw"].to_numpy(float)
    has_history = cases.is_known.any(axis=1)
    is_normalised = has_history & ((cases.last_age < settings.stale_years) | np.isnan(actual))

    start = actual.copy()
    decisions = decisions_by_point(overrides)
    for row in np.flatnonzero(~is_normalised & np.isnan(actual) & table["is_published"].to_numpy(bool)):
        point, season = table.loc[row, ["connection_point", "season"]]
        start[row] = decisions.get((point, season), {}).get("start_mw", np.nan)

    gaps = pd.DataFrame(
        last / np.where(is_normalised & (last[:, POE50] > 0), last[:, POE50], np.nan)[:, None] - 1
    )
    gaps = gaps.groupby([table[name] for name in ("region", "season", "origin_year")]).transform("median")
    gaps = gaps.fillna({0: settings.fallback_poe_gap, 1: 0, 2: -settings.fallback_poe_gap}).to_numpy(float)
    levels = np.where(is_normalised[:, None, None], cases.levels, np.nan)
    levels[~is_normalised, 0] = (start[:, None] + np.abs(start)[:, None] * gaps)[~is_normalised]
    basis = np.full(len(table), None)
    basis[np.isfinite(start)], basis[np.isfinite(actual)], basis[is_normalised] = (
        "override",
        "actual_peak",
        "normalised",
    )
    return replace(cases, levels=levels), basis
