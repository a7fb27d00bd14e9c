"""How far forecasts fell from what happened. Relative measures are ratios, not percentages."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Accuracy:
    """An error is forecast less actual. A measure that is undefined is NaN."""

    pairs: int
    me: float
    mae: float
    rmse: float
    mpe: float
    mape: float
    pme: float
    pmae: float
    bias_direction: float
    mse: float = float("nan")


MEASURE_COLUMNS = {field.name: "integer" if field.type is int else "double" for field in fields(Accuracy)}
FORECAST_KEYS = {
    "forecaster": "text",
    "is_ours": "boolean",
    "series_id": "text",
    "season": "text",
    "poe": "integer",
    "quantity": "text",
}
FORECAST_ACCURACY_COLUMNS = {**FORECAST_KEYS, "years_ahead": "integer", **MEASURE_COLUMNS}


def measure_accuracy(forecast: ArrayLike, actual: ArrayLike) -> Accuracy:
    """Score the pairs that have both values. MPE and MAPE leave out actuals of zero.

    >>> scores = measure_accuracy([110, 290], [100, 300])
    >>> scores.mae, scores.pmae, scores.bias_direction
    (10.0, 0.05, 0.0)
    """
    forecast, actual = np.asarray(forecast, dtype=float), np.asarray(actual, dtype=float)
    paired = np.isfinite(forecast) & np.isfinite(actual)
    errors, sizes = (forecast - actual)[paired], np.abs(actual[paired])
    relative = errors[sizes > 0] / sizes[sizes > 0]
    total_error, total_miss = errors.sum(), np.abs(errors).sum()
    mse = _ratio(np.square(errors).sum(), len(errors))
    return Accuracy(
        pairs=len(errors),
        me=_ratio(total_error, len(errors)),
        mae=_ratio(total_miss, len(errors)),
        rmse=mse**0.5,
        mpe=_ratio(relative.sum(), len(relative)),
        mape=_ratio(np.abs(relative).sum(), len(relative)),
        pme=_ratio(total_error, sizes.sum()),
        pmae=_ratio(total_miss, sizes.sum()),
        bias_direction=_ratio(total_error, total_miss),
        mse=mse,
    )


def accuracy_by(pairs: pd.DataFrame, keys: Sequence[str]) -> pd.DataFrame:
    """One row of measures for each group of `forecast` and `actual` values."""
    ordered = pairs.sort_values([*keys, "forecast", "actual"], ignore_index=True)
    forecast, actual = ordered["forecast"].to_numpy(float), ordered["actual"].to_numpy(float)
    groups = ordered.groupby(list(keys), dropna=False, sort=False).ngroup().to_numpy()
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    scores = [
        asdict(measure_accuracy(forecast[start:end], actual[start:end]))
        for start, end in zip(starts, [*starts[1:], len(groups)], strict=False)
    ]
    labels = ordered.loc[starts, list(keys)].reset_index(drop=True)
    return labels.join(pd.DataFrame(scores, columns=list(MEASURE_COLUMNS)))


def score_forecasts(pairs: pd.DataFrame) -> pd.DataFrame:
    """Score each forecaster's series by years ahead, and over all years with `years_ahead` null."""
    pairs = pairs.rename(columns={"forecast_mw": "forecast", "actual_mw": "actual"})
    pairs = pairs.assign(quantity=pairs.get("quantity", "peak_mw"))
    both = pd.concat([pairs.astype({"years_ahead": float}), pairs.assign(years_ahead=np.nan)])
    return accuracy_by(both, [*FORECAST_KEYS, "years_ahead"])


def _ratio(top: float, bottom: float) -> float:
    return float(top / bottom) if bottom else float("nan")
