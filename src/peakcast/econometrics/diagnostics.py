"""Whether a fit's evidence holds: significance, autocorrelation, and stability over the years fitted."""

from dataclasses import dataclass

import numpy as np

from peakcast.econometrics.regression import Fit, design, estimate, project
from peakcast.formula import Values

# With a shorter share of history left out, every model would look stable.
LEFT_OUT_SHARE = 1 / 3


@dataclass(frozen=True)
class Evidence:
    t_statistics: dict[str, float]
    durbin_watson: float

    @property
    def discount(self) -> float:
        """What a t statistic is worth, given that residuals which run together repeat one another.

        >>> round(Evidence({}, durbin_watson=0.4).discount, 3)
        0.333
        """
        correlation = min(max(1 - self.durbin_watson / 2, 0), 1)
        return ((1 - correlation) / (1 + correlation)) ** 0.5


def weigh_evidence(fit: Fit, history: Values, rows: np.ndarray) -> Evidence:
    """The same figures as statsmodels publishes, fast enough for every origin of the backtest."""
    columns = design(fit.formula, fit.with_smoothed(history))[rows]
    residuals = fit.residuals(history)[rows]
    sizes = np.linalg.norm(columns, axis=0)
    sizes[sizes == 0] = 1
    squared_error = float(residuals @ residuals)
    if squared_error <= 1e-20 * float(np.sum(fit.fitted(history)[rows] ** 2)):
        return Evidence(dict.fromkeys(fit.formula.labels, np.inf), 2.0)
    variance = squared_error / (len(residuals) - columns.shape[1])
    errors = np.sqrt(variance * (np.linalg.pinv(columns / sizes) ** 2).sum(axis=1)) / sizes
    with np.errstate(all="ignore"):
        t_statistics = dict(zip(fit.formula.labels, (fit.coefficients / errors).tolist(), strict=True))
    return Evidence(t_statistics, float(np.sum(np.diff(residuals) ** 2)) / squared_error)


def instability(fit: Fit, history: Values, rows: np.ndarray, future: Values, start: int, spare: int) -> float:
    """The most that the forecast's yearly growth moves without the first, or the last, third of years."""
    fitted = np.flatnonzero(rows)
    count = min(int(LEFT_OUT_SHARE * len(fitted)), len(fitted) - len(fit.formula.labels) - spare)
    if count < 1:
        return 0.0
    whole = project(fit, future, start)
    ends = [
        project(estimate(fit.formula, history, np.isin(np.arange(len(rows)), kept)), future, start)[-1]
        for kept in (fitted[count:], fitted[:-count])
    ]
    with np.errstate(all="ignore"):
        moves = np.abs(np.log(np.array(ends) / whole[-1])) / (len(whole) - 1 - start)
    return float(np.nan_to_num(moves, nan=np.inf).max())
