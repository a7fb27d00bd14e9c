"""The top-down forecast of one region's seasonal peak from one origin."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from peakcast.econometrics.contest import Contest, read_catalogue, run_contest, scenario_paths, with_additions
from peakcast.econometrics.drivers import MEDIUM, Stated, build_outlook, known_by, stated_drivers
from peakcast.econometrics.records import Record, contest_records, driver_records, records_frame
from peakcast.econometrics.trial import Case
from peakcast.execution import Runner
from peakcast.settings import Settings
from peakcast.settings.system import PeakSpecification, SystemSettings

HISTORY_COLUMNS = ("poe10_mw", "poe50_mw", "poe90_mw", "actual_mw", "large_loads_mw", "temperature_excess_c")
MIN_YEARS_FOR_MARGIN_TREND = 5


@dataclass(frozen=True)
class PeakTask:
    region: str
    season: str
    origin_year: int
    is_published: bool
    years: np.ndarray
    """Consecutive, from the first year of history to the horizon."""
    history: dict[str, np.ndarray]
    """Each of HISTORY_COLUMNS over `years`."""
    drivers: Stated


def forecast_peaks(
    history: pd.DataFrame, drivers: pd.DataFrame, seed: pd.DataFrame, settings: Settings, runner: Runner
) -> pd.DataFrame:
    """Run the contest for every region that has drivers, in each season and at each origin."""
    catalogue = with_additions(read_catalogue(seed, PeakSpecification), settings.system.models)
    stated = {region: stated_drivers(drivers, region) for region in history["region"].unique()}
    first_year = settings.system.first_year or 0
    history = history[history["year"] >= first_year].dropna(subset="poe50_mw")
    tasks = []
    for (region, season, origin, is_published), rows in history.groupby(
        ["region", "season", "origin_year", "is_published"]
    ):
        known = stated[region] if is_published else known_by(stated[region], origin)
        if known:
            years = np.arange(rows["year"].min(), origin + settings.horizon_years + 1)
            by_year = rows.set_index("year").reindex(years)
            columns = {name: by_year[name].to_numpy(float, na_value=np.nan) for name in HISTORY_COLUMNS}
            tasks.append(PeakTask(region, season, int(origin), bool(is_published), years, columns, known))
    return runner.fit(forecast_peak, tasks, catalogue, settings.system)


def forecast_peak(
    task: PeakTask, catalogue: Sequence[PeakSpecification], rules: SystemSettings
) -> pd.DataFrame:
    """`forecast` records without large loads, and at the published origin the evidence for them."""
    large_loads = np.nan_to_num(task.history["large_loads_mw"])
    case = Case(
        build_outlook(task.drivers, task.years, task.origin_year, rules.drivers, task.is_published),
        task.history["poe50_mw"] - large_loads,
        task.history["actual_mw"] - large_loads,
        task.history["temperature_excess_c"],
        rules.drivers.max_stale_years,
    )
    contest = run_contest(catalogue, case, rules, rules.use_model)
    records = [*contest_records(contest), *driver_records(case.outlook)] if task.is_published else []
    if contest.winner:
        paths, basis = scenario_paths(contest, rules.drivers)
        label = {"record": "forecast", "model_name": contest.winner.specification.name, "source": basis}
        records += [{**label, **row} for row in _levels(task, contest, paths, rules)]
    return records_frame(records, region=task.region, subject=task.season, origin_year=task.origin_year)


def _levels(
    task: PeakTask, contest: Contest, paths: dict[str, np.ndarray], rules: SystemSettings
) -> Iterator[Record]:
    case, (lowest, highest) = contest.case, contest.spread()
    for scenario, poe50 in paths.items():
        levels = {
            10: poe50
            + _margin(task.history["poe10_mw"] - task.history["poe50_mw"], poe50, case, paths, rules),
            50: poe50,
            90: poe50
            - _margin(task.history["poe50_mw"] - task.history["poe90_mw"], poe50, case, paths, rules),
        }
        for poe, values in levels.items():
            for index in np.flatnonzero(task.years >= task.origin_year):
                cell = {"scenario": scenario, "poe": poe, "year": task.years[index], "value": values[index]}
                # Each model would take the same step from medium POE50 as the combination does.
                step = values[index] - paths[MEDIUM][index]
                yield {**cell, "lowest_model": lowest[index] + step, "highest_model": highest[index] + step}


def _margin(
    past: np.ndarray, poe50: np.ndarray, case: Case, paths: dict[str, np.ndarray], rules: SystemSettings
) -> np.ndarray:
    """The MW between POE50 and another level, in each year of one scenario."""
    past = np.maximum(np.nan_to_num(past), 0)
    recent = case.known[-rules.margin_years :]
    margin = np.full(len(past), past[recent].mean())
    level, medium = case.demand[recent].mean(), paths[MEDIUM]
    if rules.sensitivity_growth == "none" or level <= 0 or (medium[case.start :] <= 0).any():
        return margin
    if rules.sensitivity_growth == "trend" and len(case.known) >= MIN_YEARS_FOR_MARGIN_TREND:
        slope = np.polyfit(case.known, past[case.known], 1)[0]
        with np.errstate(all="ignore"):
            return np.maximum(margin + slope * (np.arange(len(past)) - recent.mean()), 0) * poe50 / medium
    return margin * poe50 / level
