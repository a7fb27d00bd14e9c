"""Limits for a sector's forecast: draw a model, refit it on disturbed history, then run on drawn futures."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from peakcast.econometrics.contest import Contest
from peakcast.econometrics.drivers import (
    HISTORY,
    MEDIUM,
    MIN_CHANGES_FOR_SPREAD,
    SIDES,
    Outlook,
    band_width,
    is_indicator,
    yearly_changes,
)
from peakcast.econometrics.regression import estimate, project
from peakcast.econometrics.trial import Case, Trial
from peakcast.formula import DEMAND
from peakcast.settings.system import DriverSettings, EnergySettings

POPULATION = "population"
PER_HEAD = ("gdp", "households")


@dataclass(frozen=True)
class Dice:
    """Seeded draws. Each name has its own stream, so adding a sector or driver moves no other's draws."""

    seed: int
    draws: int

    def normal(self, name: str, years: int) -> np.ndarray:
        return self._stream(name).standard_normal((years, self.draws)).T

    def choice(self, name: str, weights: Sequence[float]) -> np.ndarray:
        return self._stream(name).choice(len(weights), self.draws, p=weights)

    def _stream(self, name: str) -> np.random.Generator:
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])


def variation_about_average(history: np.ndarray, window: int) -> float:
    """The standard deviation of a series about its centred moving average, as a share of that average.

    >>> variation_about_average(np.arange(1.0, 12), 5)
    0.0
    """
    if len(history) < window + 1:
        return 0.0
    windows = np.lib.stride_tricks.sliding_window_view(history, window)
    with np.errstate(all="ignore"):
        shares = (windows[:, (window - 1) // 2] + windows[:, window // 2]) / 2 / windows.mean(axis=1) - 1
    shares = shares[np.isfinite(shares)]
    return float(shares.std(ddof=1)) if len(shares) > 1 else 0.0


def draw_futures(outlook: Outlook, origin: int, dice: Dice, rules: DriverSettings) -> dict[str, np.ndarray]:
    """Each driver's medium path times a drawn factor, shaped (draws, years).

    GDP and households are drawn per head, as productivity and household size, and multiplied by the
    same draw of population, so that each future is consistent.
    """
    paths, ahead = outlook.paths[MEDIUM], np.maximum(outlook.years - origin, 0)
    history = {name: np.where(path.sources == HISTORY, path.values, np.nan) for name, path in paths.items()}
    people = _population_draws(outlook, history, ahead, dice, rules) if POPULATION in paths else None
    futures = {}
    for name, path in paths.items():
        if is_indicator(path.values):
            factor = np.zeros((dice.draws, 1))
        elif people is not None and name == POPULATION:
            factor = people
        elif people is not None and name in PER_HEAD:
            with np.errstate(all="ignore"):
                factor = people + _walk(history[name] / history[POPULATION], ahead, dice, name)
        else:
            factor = _walk(history[name], ahead, dice, name)
        futures[name] = path.values * np.exp(factor)
    return futures


def simulate(
    trial: Trial, case: Case, futures: dict[str, np.ndarray], sector: str, dice: Dice, rules: EnergySettings
) -> np.ndarray:
    """Each run's forecast over the median run's, shaped (draws, years).

    Noise in a regressor pulls its coefficient toward zero, so the runs are centred on the forecast itself.
    """
    years, disturbed = len(case.demand), dict(trial.history)
    for name in (*trial.formula.drivers, DEMAND):
        past = trial.history[name][case.known[0] : case.start + 1]
        size = 0 if is_indicator(past) else variation_about_average(past, rules.smoothing_years)
        stream = f"past {sector if name == DEMAND else 'driver'} {name}"
        disturbed[name] = trial.history[name] * np.exp(size * dice.normal(stream, years))
    shocks = _model_errors(trial, sector, dice, rules.smoothing_years) * rules.include_model_error
    runs = project(
        estimate(trial.formula, disturbed, trial.rows), {**case.values(), **futures}, case.start, shocks
    )
    runs = np.where(np.isfinite(runs), runs, trial.forecasts[MEDIUM]).clip(min=0)
    middle = np.median(runs, axis=0)
    return np.divide(runs, middle, out=np.ones_like(runs), where=middle > 0)


def simulate_contest(
    contest: Contest, futures: dict[str, np.ndarray], sector: str, dice: Dice, rules: EnergySettings
) -> np.ndarray:
    """Each run's forecast over the combined one. A run first draws its model, by the models' weights."""
    trials, weights = zip(*contest.members, strict=True)
    combined = np.average([trial.forecasts[MEDIUM] for trial in trials], axis=0, weights=weights)
    drawn = dice.choice(f"model {sector}", weights)
    runs = np.ones((dice.draws, len(combined)))
    for index in np.unique(drawn):
        trial, rows = trials[index], drawn == index
        level = np.divide(trial.forecasts[MEDIUM], combined, out=np.ones_like(combined), where=combined > 0)
        runs[rows] = level * simulate(trial, contest.case, futures, sector, dice, rules)[rows]
    return runs


def limits(runs: np.ndarray, forecast: np.ndarray, confidence: float) -> tuple[np.ndarray, np.ndarray]:
    lower, upper = np.quantile(runs, [(1 - confidence) / 2, (1 + confidence) / 2], axis=0)
    return np.minimum(lower, forecast), np.maximum(upper, forecast)


def _model_errors(trial: Trial, sector: str, dice: Dice, window: int) -> np.ndarray:
    """Yearly shocks like the model's past errors: a part that lasts, and a part undone the next year.

    The two are told apart by how much larger errors over `window` years were than errors over one.
    """
    assert trial.fit is not None
    residuals = np.where(trial.rows, trial.fit.residuals(trial.history), np.nan)
    errors = residuals if trial.formula.is_dynamic else np.diff(residuals)
    errors, years = errors[np.isfinite(errors)], len(residuals)
    yearly = lasting = float(np.mean(errors**2)) if len(errors) else 0.0
    if len(errors) >= 2 * window:
        longer = np.mean(np.convolve(errors, np.ones(window), "valid") ** 2)
        lasting = max((longer - yearly) / (window - 1), 0)
    passing = np.diff(dice.normal(f"passing error {sector}", years + 1)) * np.sqrt(
        max(yearly - lasting, 0) / 2
    )
    return passing + dice.normal(f"lasting error {sector}", years) * np.sqrt(lasting)


def _population_draws(
    outlook: Outlook, history: dict[str, np.ndarray], ahead: np.ndarray, dice: Dice, rules: DriverSettings
) -> np.ndarray:
    """One factor a run, sized by the study's own population scenarios where it has them."""
    if all(side in outlook.paths and not outlook.is_varied(side) for side in SIDES):
        low, high = (outlook.values(side)[POPULATION] for side in SIDES)
        with np.errstate(all="ignore"):
            spread = np.nan_to_num(np.abs(np.log(high / low)), posinf=0) / (2 * band_width(rules))
        if spread.any():
            return dice.normal(POPULATION, 1) * spread
    return _walk(history[POPULATION], ahead, dice, POPULATION)


def _walk(history: np.ndarray, ahead: np.ndarray, dice: Dice, name: str) -> np.ndarray:
    """A lasting error in the growth rate plus yearly shocks, both sized by history, in logarithms."""
    changes = yearly_changes(history)
    size = changes.std(ddof=1) if len(changes) >= MIN_CHANGES_FOR_SPREAD else 0.0
    drift = dice.normal(f"drift {name}", 1) * ahead / np.sqrt(max(len(changes), 1))
    return size * (drift + np.cumsum(dice.normal(f"shock {name}", len(ahead)) * (ahead > 0), axis=1))
