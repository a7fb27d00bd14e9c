"""Try one specification on one series: fit it, backcast it, and say what is wrong with it."""

from dataclasses import dataclass, field

import numpy as np

from peakcast.accuracy import measure_accuracy
from peakcast.econometrics.diagnostics import instability, weigh_evidence
from peakcast.econometrics.drivers import HISTORY, MEDIUM, Outlook, is_indicator
from peakcast.econometrics.regression import (
    Fit,
    complete_years,
    elasticity,
    estimate,
    project,
    variance_inflation,
)
from peakcast.formula import (
    BUILT_IN,
    DEMAND,
    TEMPERATURE,
    TREND,
    Formula,
    Values,
    evaluate,
    leading_name,
    names_in,
)
from peakcast.settings.system import ContestSettings, Specification

ROUNDING = 1e-9
# Objections to a model whose forecast is plausible, and so still worth showing.
WEAK_EVIDENCE = ("insignificant", "autocorrelated", "unstable")


@dataclass(frozen=True)
class Case:
    """A series to forecast. Every array runs over the outlook's years, with NaN where unknown."""

    outlook: Outlook
    demand: np.ndarray
    actual: np.ndarray | None = None
    """Peaks as they happened, where `demand` is corrected to standard weather."""
    temperature: np.ndarray | None = None
    """Degrees by which each peak day was more extreme than standard weather."""
    max_stale_years: int = 3

    @property
    def known(self) -> np.ndarray:
        """The indices of the years of history."""
        return np.flatnonzero(np.isfinite(self.demand))

    @property
    def start(self) -> int:
        return int(self.known[-1])

    def values(self, scenario: str = MEDIUM) -> Values:
        """What a forecast runs on: corrected demand, in standard weather."""
        count = len(self.demand)
        built_in = {DEMAND: self.demand, TREND: np.arange(float(count)), TEMPERATURE: np.zeros(count)}
        return {**self.outlook.values(scenario), **built_in}


@dataclass(frozen=True)
class Objection:
    reason: str
    detail: str


@dataclass
class Trial:
    """What became of a specification. Without a fit it was skipped; with an objection, rejected."""

    specification: Specification
    formula: Formula
    dropped: list[str]
    objection: Objection | None = None
    fit: Fit | None = None
    history: Values = field(default_factory=dict)
    rows: np.ndarray = field(default_factory=lambda: np.zeros(0, bool))
    forecasts: dict[str, np.ndarray] = field(default_factory=dict)
    backcasts: dict[int, np.ndarray] = field(default_factory=dict)
    """By the index of the last year fitted."""
    backcast_mape: float = np.nan
    elasticities: dict[str, float] = field(default_factory=dict)
    inflation: float = np.nan
    instability: float = np.nan

    @property
    def has_forecast(self) -> bool:
        return bool(self.forecasts) and all(np.isfinite(path[-1]) for path in self.forecasts.values())


def run_trial(specification: Specification, case: Case, rules: ContestSettings) -> Trial:
    """Never raises for the data: whatever stops a model becomes its objection."""
    drivers = case.outlook.values(MEDIUM)
    formula = Formula.parse(specification.formula)
    optional = set(specification.optional_drivers.lower().replace(",", " ").split()) & set(formula.drivers)
    dropped = sorted(name for name in optional if name not in drivers or _is_flat(drivers[name][case.known]))
    trial = Trial(specification, formula.without(dropped), dropped, history=_history(specification, case))
    trial.objection = _unusable_inputs(trial, case)
    if trial.objection:
        return trial
    trial.rows = complete_years(trial.formula, trial.history) & _is_observed(trial.formula, case)
    cuts = backcast_cuts(case, rules)
    trial.objection = _too_little_to_fit(trial, min(cuts, default=case.start), rules)
    if trial.objection:
        return trial

    trial.fit = fit = estimate(trial.formula, trial.history, trial.rows)
    values = case.values()
    trial.inflation = variance_inflation(fit, trial.history, trial.rows)
    trial.forecasts = {name: project(fit, case.values(name), case.start) for name in case.outlook.paths}
    for name in sorted({leading_name(term) for term in trial.formula.terms} - BUILT_IN):
        if not is_indicator(values[name]):
            trial.elasticities[name] = elasticity(fit, values, case.start, name)
    _backcast(trial, case, cuts)
    if trial.formula.labels:
        trial.instability = instability(fit, trial.history, trial.rows, values, case.start, rules.spare_years)
    trial.objection = (
        _collinear(trial, rules)
        or _implausible_response(trial, fit, case, rules)
        or _wild(trial, case, rules)
        or _weak_evidence(trial, fit, rules)
        or _unstable(trial, rules)
    )
    return trial


def backcast_cuts(case: Case, rules: ContestSettings) -> list[int]:
    """The last year fitted in each backcast: the same for every model, so that their errors compare."""
    count = min(rules.backcast_years, (len(case.known) + 1) // 3)
    return case.known[-1 - count : -1].tolist()


def _history(specification: Specification, case: Case) -> Values:
    history = dict(case.values())
    unknown = np.full(len(case.demand), np.nan)
    history[TEMPERATURE] = unknown if case.temperature is None else case.temperature
    if getattr(specification, "history", "corrected") == "actual":
        history[DEMAND] = unknown if case.actual is None else case.actual
    return history


def _is_observed(formula: Formula, case: Case) -> np.ndarray:
    """Years in which every driver is history. Extended values start a forecast but are never fitted."""
    paths = [case.outlook.paths[MEDIUM][name] for name in formula.drivers]
    observed = [path.sources == HISTORY for path in paths if not is_indicator(path.values)]
    return np.logical_and.reduce([np.isfinite(case.demand), *observed])


def _unusable_inputs(trial: Trial, case: Case) -> Objection | None:
    years, paths = case.outlook.years, case.outlook.paths[MEDIUM]
    absent = [name for name in trial.formula.drivers if name not in paths]
    if TEMPERATURE in trial.formula.names and not np.isfinite(trial.history[TEMPERATURE]).any():
        absent.append(TEMPERATURE)
    if absent:
        return Objection("missing_driver", f"The study has no {' or '.join(absent)}.")
    for name in trial.formula.drivers:
        path = paths[name]
        if is_indicator(path.values):
            continue
        stated = np.flatnonzero(np.isin(path.sources, (HISTORY, "projection"))[: case.start + 1])
        if not len(stated) or case.start - stated[-1] > case.max_stale_years:
            return Objection("stale_driver", f"There is no recent history of {name}.")
        holes = years[stated[0] :][np.isnan(path.values[stated[0] :])]
        if len(holes):
            return Objection("gap_in_driver", f"There is no {name} for {_listed(holes)}.")
    for expression in trial.formula.logged():
        for values in (trial.history, *map(case.values, case.outlook.paths)):
            # `smoothed` does not exist until the first stage has been fitted.
            offending = years[evaluate(expression, {"smoothed": values[DEMAND], **values}) <= 0]
            if len(offending):
                detail = f"log({expression}) is undefined in {_listed(offending)}."
                return Objection("not_positive", detail)
    return None


def _too_little_to_fit(trial: Trial, first_cut: int, rules: ContestSettings) -> Objection | None:
    count = len(trial.formula.labels)
    available = int(trial.rows[: first_cut + 1].sum())
    if count and available < count + rules.spare_years:
        detail = f"It needs {count + rules.spare_years} years before the backcast, and has {available}."
        return Objection("too_few_years", detail)
    for name in sorted({leading_name(term) for term in trial.formula.terms} - BUILT_IN):
        if _is_flat(trial.history[name][trial.rows]):
            return Objection("constant_driver", f"{name} is the same in every year fitted.")
    return None


def _backcast(trial: Trial, case: Case, cuts: list[int]) -> None:
    values = {name: series[: case.start + 1] for name, series in case.values().items()}
    forecasts, actuals = [], []
    for cut in cuts:
        fit = estimate(trial.formula, trial.history, trial.rows & (np.arange(len(trial.rows)) <= cut))
        trial.backcasts[cut] = project(fit, values, cut)
        later = case.known[case.known > cut]
        forecasts.extend(trial.backcasts[cut][later])
        actuals.extend(case.demand[later])
    if np.isfinite(forecasts).all():
        trial.backcast_mape = measure_accuracy(forecasts, actuals).mape


def _collinear(trial: Trial, rules: ContestSettings) -> Objection | None:
    if trial.inflation <= rules.max_variance_inflation:
        return None
    detail = f"Its terms move together: variance inflation is {trial.inflation:.0f}"
    return Objection("collinear", f"{detail}, above {rules.max_variance_inflation:g}.")


def _implausible_response(trial: Trial, fit: Fit, case: Case, rules: ContestSettings) -> Objection | None:
    for name, value in trial.elasticities.items():
        lowest, highest = rules.elasticity_limits.get(name, (-np.inf, np.inf))
        if value < lowest - ROUNDING or value > highest + ROUNDING:
            reason = "wrong_sign" if value < 0 <= lowest or highest <= 0 < value else "implausible_elasticity"
            detail = (
                f"Its {name} elasticity is {value:.3f}; the plausible range is {lowest:g} to {highest:g}."
            )
            return Objection(reason, detail)
    if TEMPERATURE in trial.formula.names:
        values = case.values()
        severe = {**values, TEMPERATURE: (np.arange(len(case.demand)) >= case.start).astype(float)}
        if fit.fitted(severe)[case.start] <= fit.fitted(values)[case.start]:
            return Objection("wrong_sign", "It gives less demand in more extreme weather.")
    for term, coefficient in zip(trial.formula.labels, fit.coefficients, strict=True):
        if term in trial.formula.lagged_demand_terms and abs(coefficient) >= 1:
            return Objection("explosive", f"The coefficient of {term} is {coefficient:.2f}, not under 1.")
    return None


def _wild(trial: Trial, case: Case, rules: ContestSettings) -> Objection | None:
    """A forecast that history gives no ground for, as when a projection is in other units."""
    paths = np.array([path[case.start :] for path in trial.forecasts.values()])
    if not np.isfinite(paths).all():
        return Objection("no_forecast", "A value that it needs to start or continue is missing.")
    if (paths == paths[0, 0]).all():
        return None
    if (paths <= 0).any():
        return Objection("implausible_growth", "Its forecast is not positive throughout.")
    steps = paths[:, 1:] / paths[:, :-1] - 1
    largest = steps.flat[np.abs(steps).argmax()]
    if abs(largest) > rules.max_yearly_change:
        return Objection("jump_in_forecast", f"{trial.specification.name} jumps {largest:+.0%} in one year.")
    first, last = case.demand[case.known[[0, -1]]]
    past = (last / first) ** (1 / max(case.start - case.known[0], 1)) - 1 if first > 0 else 0.0
    growth = steps[0].mean()
    if not min(past, 0) - rules.max_growth_departure <= growth <= max(past, 0) + rules.max_growth_departure:
        return Objection("implausible_growth", f"It grows {growth:+.1%} a year; history grew {past:+z.1%}.")
    return None


def _weak_evidence(trial: Trial, fit: Fit, rules: ContestSettings) -> Objection | None:
    """Only terms that carry growth must be significant. Tasman keeps a plausible price term that is not."""
    carriers = [
        term
        for term in trial.formula.terms
        if TEMPERATURE not in names_in(term)
        and rules.elasticity_limits.get(leading_name(term), (0, 1))[1] > 0
        and not is_indicator(trial.history.get(leading_name(term), trial.history[DEMAND]))
    ]
    if not carriers:
        return None
    evidence = weigh_evidence(fit, trial.history, trial.rows)
    term = min(carriers, key=lambda name: abs(evidence.t_statistics[name]))
    size = abs(evidence.t_statistics[term])
    if size < rules.min_t:
        return Objection("insignificant", f"The t statistic of {term} is {size:.2f}, under {rules.min_t:g}.")
    if size * evidence.discount < rules.min_t:
        detail = (
            f"Its residuals run together (Durbin-Watson {evidence.durbin_watson:.2f}), so the t statistic of "
            f"{term} is worth {size * evidence.discount:.2f} and not {size:.2f}: under {rules.min_t:g}."
        )
        return Objection("autocorrelated", detail)
    return None


def _unstable(trial: Trial, rules: ContestSettings) -> Objection | None:
    if not trial.instability > rules.max_instability:
        return None
    detail = "Fitted without its first or its last years, its growth moves by more than"
    return Objection("unstable", f"{detail} {100 * rules.max_instability:g}% a year.")


def _is_flat(values: np.ndarray) -> bool:
    return len(np.unique(values[np.isfinite(values)])) < 2


def _listed(years: np.ndarray) -> str:
    return ", ".join(map(str, years[:3])) + (" and later" if len(years) > 3 else "")
