"""Forecast a backtest's pairs with general forecasters. accuracy.py runs this, in any environment that has

pip install pyarrow statsforecast chronos-forecasting

A peer that is not installed is left out. Each sees cleaned peaks up to the same day as peakcast did.
"""

import importlib.util
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

# Fewer seasons than this cannot be fitted, so the last is repeated.
MIN_SEASONS = {"AutoETS": 7, "Theta": 4}


def from_seasons(name: str, pairs: pd.DataFrame, peaks: pd.DataFrame) -> pd.Series:
    """A statsforecast model of each season's own peaks."""
    from statsforecast import models

    seasons = peaks[peaks["is_covered"]].groupby(["connection_point", "season", "year"])["mw"].max()
    forecasts = pd.Series(np.nan, pairs.index)
    for (point, season, origin), own in pairs.groupby(["connection_point", "season", "origin_year"]):
        history = seasons[point, season].loc[:origin]
        ahead = (own["year"] - history.index[-1]).to_numpy(int)
        path = np.full(ahead.max(), history.iloc[-1])
        if len(history) >= MIN_SEASONS[name]:
            path = getattr(models, name)().forecast(history.to_numpy(float), len(path))["mean"]
        forecasts[own.index] = path[ahead - 1]
    return forecasts


def from_months(pairs: pd.DataFrame, peaks: pd.DataFrame) -> pd.Series:
    """Chronos-2, zero-shot, on monthly peaks. A season's forecast is that of its highest month."""
    from chronos import BaseChronosPipeline

    monthly = {point: own.groupby("month")["mw"].max() for point, own in peaks.groupby("connection_point")}
    cases = list(pairs.groupby(["connection_point", "last_month"]))
    histories = [
        monthly[point].reindex(range(monthly[point].index[0], last + 1)).to_numpy(np.float32)
        for (point, last), _ in cases
    ]
    _, medians = BaseChronosPipeline.from_pretrained("amazon/chronos-2", device_map="cpu").predict_quantiles(
        histories, int((pairs["to_month"] - pairs["last_month"]).max()), [0.5], batch_size=32
    )
    forecasts = pd.Series(np.nan, pairs.index)
    for ((_, last), own), median in zip(cases, medians, strict=True):
        path = median.numpy().ravel()
        spans = zip(own["from_month"] - last - 1, own["to_month"] - last, strict=True)
        forecasts[own.index] = [float(path[max(start, 0) : stop].max()) for start, stop in spans]
    return forecasts


PEERS: dict[str, tuple[str, Callable[[pd.DataFrame, pd.DataFrame], pd.Series]]] = {
    "Chronos-2": ("chronos", from_months),
    "Theta": ("statsforecast", partial(from_seasons, "Theta")),
    "ETS": ("statsforecast", partial(from_seasons, "AutoETS")),
}


def main(folder: Path) -> None:
    pairs, peaks = (pd.read_parquet(folder / f"{name}.parquet") for name in ("pairs", "peaks"))
    for name, (package, forecast) in PEERS.items():
        if importlib.util.find_spec(package) and not (folder / f"{name}.csv").exists():
            pairs.assign(mw=forecast(pairs, peaks).clip(lower=0)).to_csv(folder / f"{name}.csv", index=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
