"""Forecast each sector of a region's annual energy, and their total, with limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from peakcast.econometrics.contest import Contest, read_catalogue, run_contest, scenario_paths, with_additions
from peakcast.econometrics.drivers import MEDIUM, Stated, build_outlook, stated_drivers
from peakcast.econometrics.records import Record, contest_records, driver_records, records_frame
from peakcast.econometrics.regression import estimate, project
from peakcast.econometrics.trial import WEAK_EVIDENCE, Case
from peakcast.energy.monte_carlo import Dice, draw_futures, limits, simulate_contest
from peakcast.execution import Runner
from peakcast.settings import Settings
from peakcast.settings.system import DriverSettings, EnergySettings, EnergySpecification

GENERAL_SECTOR = "commercial_industrial"
ENDED = {
    "record": "model",
    "model_name": "none",
    "status": "skipped",
    "reason": "sector_ended",
    "caution": "This sector is missing from the forecast and its total.",
    "explanation": "This sector's history ends years before the region's, so it is not forecast.",
}


@dataclass(frozen=True)
class EnergyTask:
    region: str
    base_year: int
    years: np.ndarray
    """Consecutive, from the first year of history to the horizon."""
    sectors: dict[str, np.ndarray]
    catalogues: dict[str, list[EnergySpecification]]
    drivers: Stated
    area_drivers: dict[str, Stated]


def forecast_energy(
    history: pd.DataFrame, drivers: pd.DataFrame, seed: pd.DataFrame, settings: Settings, runner: Runner
) -> pd.DataFrame:
    """Forecast every region in `history`, which has `region, sector, year, gwh`."""
    catalogue, tasks = read_catalogue(seed, EnergySpecification), []
    for region, rows in history.dropna(subset="gwh").groupby("region"):
        base_year = int(rows["year"].max())
        first_year = min(max(rows["year"].min(), settings.energy.first_year or 0), base_year)
        years = np.arange(first_year, base_year + settings.horizon_years + 1)
        table = rows.pivot(index="year", columns="sector", values="gwh").reindex(years).sort_index(axis=1)
        sectors = {name: table[name].to_numpy(float) for name in table.columns}
        areas = sorted(drivers.loc[drivers["region"] == region, "area"].dropna().unique())
        tasks.append(
            EnergyTask(
                region,
                base_year,
                years,
                sectors,
                {name: sector_catalogue(name, catalogue, settings.energy.models) for name in sectors},
                stated_drivers(drivers, region),
                {area: stated_drivers(drivers, region, area) for area in areas},
            )
        )
    return runner.fit(forecast_region, tasks, settings.energy, settings.system.drivers)


def sector_catalogue(
    sector: str, catalogue: Sequence[EnergySpecification], additions: Sequence[EnergySpecification]
) -> list[EnergySpecification]:
    """A sector that the catalogue does not name takes the commercial and industrial models."""
    source = sector if any(model.sector == sector for model in catalogue) else GENERAL_SECTOR
    return with_additions(
        (model for model in catalogue if model.sector == source),
        (model for model in additions if model.sector.lower() in (sector, source)),
    )


def forecast_region(task: EnergyTask, rules: EnergySettings, driver_rules: DriverSettings) -> pd.DataFrame:
    """Each sector's `forecast` records with the evidence for them, and the region's `total`."""
    outlook = build_outlook(task.drivers, task.years, task.base_year, driver_rules)
    dice = Dice(rules.seed, rules.draws)
    futures = draw_futures(outlook, task.base_year, dice, driver_rules)
    records = list(driver_records(outlook))
    for area, stated in task.area_drivers.items():
        records += driver_records(build_outlook(stated, task.years, task.base_year, driver_rules), area)

    forecasts: list[tuple[dict[str, np.ndarray], np.ndarray]] = []
    for sector, history in task.sectors.items():
        case = Case(outlook, history, max_stale_years=driver_rules.max_stale_years)
        if not len(case.known) or task.base_year - task.years[case.start] > case.max_stale_years:
            records.append({"subject": sector, **ENDED})
            continue
        contest = run_contest(task.catalogues[sector], case, rules, rules.use_models.get(sector))
        own = [*contest_records(contest), *first_year_records(contest, rules)]
        if contest.winner:
            paths, basis = scenario_paths(contest, driver_rules)
            runs = simulate_contest(contest, futures, sector, dice, rules)
            forecasts.append((paths, runs))
            label = {"record": "forecast", "model_name": contest.winner.specification.name, "source": basis}
            lowest, highest = (side - paths[MEDIUM] for side in contest.spread())
            for scenario, path in paths.items():
                spread = {"lowest_model": path + lowest, "highest_model": path + highest}
                own += _with_limits(label, scenario, path, path * runs, task, rules, **spread)
        records += [{"subject": sector, **record} for record in own]

    for scenario in forecasts[0][0] if forecasts else ():
        total = np.sum([paths[scenario] for paths, _ in forecasts], axis=0)
        total_runs = np.sum([paths[scenario] * runs for paths, runs in forecasts], axis=0)
        records += _with_limits({"record": "total"}, scenario, total, total_runs, task, rules)
    return records_frame(records, region=task.region, origin_year=task.base_year)


def first_year_records(contest: Contest, rules: EnergySettings) -> Iterator[Record]:
    """The last year's forecast from each usable model, when it is fitted from each later first year."""
    case, years = contest.case, contest.case.outlook.years
    for trial in contest.trials:
        is_usable = not trial.objection or trial.objection.reason in WEAK_EVIDENCE or trial is contest.winner
        if not trial.formula.labels or not is_usable:
            continue
        fitted = np.flatnonzero(trial.rows)
        for first in fitted[: len(fitted) - len(trial.formula.labels) - rules.spare_years + 1]:
            fit = estimate(trial.formula, trial.history, trial.rows & (np.arange(len(years)) >= first))
            yield {
                "record": "first_year",
                "model_name": trial.specification.name,
                "first_year": years[first],
                "year": years[-1],
                "value": project(fit, case.values(MEDIUM), case.start)[-1],
            }


def _with_limits(
    label: Record,
    scenario: str,
    path: np.ndarray,
    runs: np.ndarray,
    task: EnergyTask,
    rules: EnergySettings,
    **columns: np.ndarray,
) -> Iterator[Record]:
    """From the base year on: allocation grows each area from it."""
    low, high = limits(runs, path, rules.confidence)
    columns |= {"value": path, "low": low, "high": high}
    for index in np.flatnonzero(task.years >= task.base_year):
        values = {name: series[index] for name, series in columns.items()}
        yield {**label, "scenario": scenario, "year": task.years[index], **values}
