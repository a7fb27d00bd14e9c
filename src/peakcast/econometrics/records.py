"""A contest as rows for the warehouse. The published fit of each model is statsmodels'."""

import warnings
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from peakcast.accuracy import measure_accuracy
from peakcast.econometrics.contest import CHOSEN, Contest
from peakcast.econometrics.drivers import Outlook
from peakcast.econometrics.regression import Fit, design
from peakcast.econometrics.trial import Trial
from peakcast.formula import DEMAND, evaluate, leading_name, solve_for_demand

Record = dict[str, Any]


def _typed(kind: str, names: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), kind)


# A dbt model gives one table, so one run's results share it; `record` says which kind a row is.
RECORD_COLUMNS = {
    **_typed("text", "record region area subject model_name scenario term source"),
    **_typed("text", "formula description status reason explanation caution dropped_drivers"),
    **_typed("integer", "origin_year year poe tier rank first_year last_year years_fitted"),
    **_typed("double", "value actual low high standard_error t_statistic p_value elasticity"),
    **_typed("double", "r_squared adjusted_r_squared durbin_watson durbin_h variance_inflation"),
    **_typed("double", "backcast_mape truncated_mape weight instability lowest_model highest_model"),
}


def records_frame(records: Iterable[Record], **labels: Any) -> pd.DataFrame:
    """Rows as a frame with every one of RECORD_COLUMNS. A statistic that is not finite is null."""
    rows, columns = [{**labels, **record} for record in records], {}
    for name, kind in RECORD_COLUMNS.items():
        values = [row.get(name) for row in rows]
        if kind == "text":
            columns[name] = pd.array(values, dtype="str")
        else:
            numbers = np.array(values, dtype=float)
            columns[name] = np.where(np.isfinite(numbers), numbers, np.nan)
    return pd.DataFrame(columns)


def contest_records(contest: Contest) -> Iterator[Record]:
    """A `model` row for each specification, with its `coefficient`, `fitted` and `backcast` rows."""
    for trial in contest.trials:
        name = {"model_name": trial.specification.name}
        summary = {"record": "model", **name, **_outcome(trial, contest)}
        if trial.fit:
            statistics, coefficients = _regress(trial, trial.fit)
            summary |= statistics | _scores(trial, contest)
            yield from ({"record": "coefficient", **name, **row} for row in coefficients)
            yield from ({**name, **row} for row in _paths(trial, trial.fit, contest))
        yield summary


def driver_records(outlook: Outlook, area: str | None = None) -> Iterator[Record]:
    for scenario, paths in outlook.paths.items():
        for name, path in paths.items():
            label = {"record": "driver", "area": area, "term": name, "scenario": scenario}
            for year, value, source in zip(outlook.years, path.values, path.sources, strict=True):
                yield {**label, "year": year, "value": value, "source": source}


def durbin_h(durbin_watson: float, count: int, lag_variance: float) -> float:
    """The test for autocorrelation that holds with lagged demand; NaN where it is undefined.

    >>> round(durbin_h(1.5, 16, 0.04), 3)
    1.667
    """
    room = 1 - count * lag_variance
    return (1 - durbin_watson / 2) * (count / room) ** 0.5 if room > 0 else float("nan")


def _outcome(trial: Trial, contest: Contest) -> Record:
    weight = contest.weights.get(trial.specification.name, 0.0)
    if trial is contest.winner:
        status, explanation = "winner", contest.verdict
    elif trial.objection:
        status, explanation = "rejected" if trial.fit else "skipped", trial.objection.detail
    elif weight:
        status, explanation = "passed", f"It passed, and has {weight:.1%} of the weight."
    else:
        status, explanation = "passed", f"It passed, but {_beaten_by(trial, contest)}."
    if trial.dropped:
        explanation += f" Reduced: the study has no varying {' or '.join(trial.dropped)}."
    return {
        "formula": str(trial.formula),
        "description": trial.specification.description,
        "tier": trial.specification.tier,
        "status": status,
        "weight": weight,
        "reason": trial.objection.reason if trial.objection else None,
        "explanation": explanation,
        "caution": " ".join(contest.cautions) or None if trial is contest.winner else None,
        "dropped_drivers": " ".join(trial.dropped) or None,
        "rank": next((rank for rank, other in enumerate(contest.passed, 1) if other is trial), None),
    }


def _beaten_by(trial: Trial, contest: Contest) -> str:
    if contest.verdict == CHOSEN:
        return "study.yml chose another model"
    if contest.passed[0].specification.tier < trial.specification.tier:
        return "so did a model of a lower tier"
    return "it has no backcast to weigh it by"


def _regress(trial: Trial, fit: Fit) -> tuple[Record, list[Record]]:
    from statsmodels.regression.linear_model import OLS
    from statsmodels.stats.stattools import durbin_watson

    if not fit.formula.labels:
        return {}, []
    columns = design(fit.formula, fit.with_smoothed(trial.history))[trial.rows]
    # Columns of equal length keep a population in millions from swamping a dummy.
    sizes = np.linalg.norm(columns, axis=0)
    sizes[sizes == 0] = 1
    with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
        result = OLS(evaluate(fit.formula.target, trial.history)[trial.rows], columns / sizes).fit()
        errors = dict(zip(fit.formula.labels, result.bse / sizes, strict=True))
        statistics = {
            "r_squared": result.rsquared,
            "adjusted_r_squared": result.rsquared_adj,
            "durbin_watson": durbin_watson(result.resid),
        }
        coefficients = [
            {
                "term": term,
                "value": result.params[index] / sizes[index],
                "standard_error": errors[term],
                "t_statistic": result.tvalues[index],
                "p_value": result.pvalues[index],
                "elasticity": trial.elasticities.get(leading_name(term)),
            }
            for index, term in enumerate(fit.formula.labels)
        ]
    for term in fit.formula.lagged_demand_terms[:1]:
        statistics["durbin_h"] = durbin_h(statistics["durbin_watson"], len(columns), errors[term] ** 2)
    return statistics, coefficients


def _scores(trial: Trial, contest: Contest) -> Record:
    case = contest.case
    fitted_years = case.outlook.years[trial.rows]
    scores = {
        "first_year": min(fitted_years, default=None),
        "last_year": max(fitted_years, default=None),
        "years_fitted": len(fitted_years),
        "variance_inflation": trial.inflation,
        "instability": trial.instability,
        "backcast_mape": trial.backcast_mape,
        "value": trial.forecasts["medium"][-1],
        "year": case.outlook.years[-1],
    }
    if trial.backcasts:
        later = slice(min(trial.backcasts) + 1, case.start + 1)
        longest = trial.backcasts[min(trial.backcasts)]
        scores["truncated_mape"] = measure_accuracy(longest[later], case.demand[later]).mape
    return scores


def _paths(trial: Trial, fit: Fit, contest: Contest) -> Iterator[Record]:
    case, years = contest.case, contest.case.outlook.years
    fitted = solve_for_demand(fit.formula.target, fit.fitted(trial.history), trial.history, slice(None))
    for index in np.flatnonzero(trial.rows):
        row = {"year": years[index], "value": fitted[index], "actual": trial.history[DEMAND][index]}
        yield {"record": "fitted", "last_year": years[case.start], **row}
    for cut, backcast in trial.backcasts.items():
        for index in case.known[case.known > cut]:
            row = {"year": years[index], "value": backcast[index], "actual": case.demand[index]}
            yield {"record": "backcast", "last_year": years[cut], **row}
