"""Least squares and projection in plain numpy, for one history or a batch of Monte Carlo draws."""

from dataclasses import dataclass

import numpy as np

from peakcast.formula import DEMAND, SMOOTHED, Formula, Values, evaluate, solve_for_demand

RANK_TOLERANCE = 1e-10
ELASTICITY_YEARS = 10
NUDGE = 1.001


@dataclass(frozen=True)
class Fit:
    formula: Formula
    coefficients: np.ndarray
    first_stage: "Fit | None" = None

    def with_smoothed(self, values: Values) -> Values:
        return {**values, SMOOTHED: self.first_stage.fitted(values)} if self.first_stage else values

    def fitted(self, values: Values) -> np.ndarray:
        """The model's value of the formula's left side in each year."""
        columns = design(self.formula, self.with_smoothed(values))
        with np.errstate(all="ignore"):
            return (columns * self.coefficients[..., None, :]).sum(axis=-1)

    def residuals(self, values: Values) -> np.ndarray:
        return evaluate(self.formula.target, values) - self.fitted(values)


def design(formula: Formula, values: Values) -> np.ndarray:
    """The regressors, shaped (..., years, coefficients)."""
    columns = [evaluate(term, values) for term in formula.terms]
    ones = np.ones(np.broadcast_shapes(values[DEMAND].shape, *(column.shape for column in columns)))
    stacked = np.stack(np.broadcast_arrays(ones, *columns), axis=-1)
    return stacked if formula.has_constant else stacked[..., 1:]


def complete_years(formula: Formula, values: Values) -> np.ndarray:
    """Which years have a value for the target and every term."""
    if SMOOTHED in formula.names:
        values = {**values, SMOOTHED: np.where(complete_years(formula.first_stage, values), 1.0, np.nan)}
    has_terms = np.isfinite(design(formula, values)).all(axis=-1)
    return has_terms & np.isfinite(evaluate(formula.target, values))


def estimate(formula: Formula, values: Values, rows: np.ndarray) -> Fit:
    """Fit on the years marked in `rows`. A term that is zero in all of them gets no weight."""
    first_stage = estimate(formula.first_stage, values, rows) if SMOOTHED in formula.names else None
    if first_stage:
        values = {**values, SMOOTHED: first_stage.fitted(values)}
    if not formula.labels:
        return Fit(formula, np.zeros(0))
    columns = np.nan_to_num(design(formula, values)[..., rows, :], posinf=0, neginf=0)
    target = evaluate(formula.target, values)[..., rows, None]
    sizes = np.linalg.norm(columns, axis=-2, keepdims=True)
    sizes[sizes == 0] = 1
    scaled = np.linalg.pinv(columns / sizes, rtol=RANK_TOLERANCE) @ target
    return Fit(formula, scaled[..., 0] / sizes[..., 0, :], first_stage)


def project(fit: Fit, values: Values, start: int, shocks: np.ndarray | None = None) -> np.ndarray:
    """Demand as given up to the year at index `start`, and forecast after it.

    A model of levels keeps its residual at `start`, so that the forecast joins history.
    `shocks` are each future year's unexplained change in the formula's left side.
    """
    formula, years = fit.formula, values[DEMAND].shape[-1]
    shocks = np.zeros(years) if shocks is None else shocks
    fitted = fit.fitted(values)
    demand = np.broadcast_to(values[DEMAND], np.broadcast_shapes(fitted.shape, shocks.shape)).copy()
    if not formula.is_dynamic:
        future = slice(start + 1, years)
        offset = (evaluate(formula.target, values) - fitted)[..., start, None]
        target = fitted[..., future] + offset + np.cumsum(shocks[..., future], axis=-1)
        demand[..., future] = solve_for_demand(formula.target, target, values, future)
        return demand
    values, has_lag = {**values, DEMAND: demand}, bool(formula.lagged_demand_terms)
    for index in range(start + 1, years):
        year = slice(index, index + 1)
        target = (fit.fitted(values) if has_lag else fitted)[..., year] + shocks[..., year]
        demand[..., year] = solve_for_demand(formula.target, target, values, year)
    return demand


def elasticity(fit: Fit, values: Values, start: int, name: str) -> float:
    """The relative change in demand ten years after a lasting relative change in one series.

    Everything else stays at its value at `start`. In a double-log model this is the coefficient.
    """
    years = np.minimum(np.arange(start + 1 + ELASTICITY_YEARS), start)
    held = {key: series[years] for key, series in values.items()}
    nudged = held[name].copy()
    nudged[start + 1 :] *= NUDGE
    with np.errstate(all="ignore"):
        change = project(fit, {**held, name: nudged}, start)[-1] / project(fit, held, start)[-1]
        return float(np.log(change) / np.log(NUDGE))


def variance_inflation(fit: Fit, values: Values, rows: np.ndarray) -> float:
    """The largest variance inflation factor among the terms; infinite if one repeats the others."""
    columns = design(fit.formula, fit.with_smoothed(values))[rows, int(fit.formula.has_constant) :]
    if columns.shape[1] < 2:
        return 1.0
    with np.errstate(all="ignore"):
        correlations = np.corrcoef(columns, rowvar=False)
    if not np.isfinite(correlations).all() or np.linalg.eigvalsh(correlations)[0] < RANK_TOLERANCE:
        return float("inf")
    return float(np.linalg.inv(correlations).diagonal().max())
