import numpy as np
import pandas as pd
import pytest
from sql_models import Warehouse

from peakcast.backtest import growth_allowances
from peakcast.settings.method import BacktestSettings

ORIGINS = pd.DataFrame({"region": "North", "season": "summer", "origin_year": range(2000, 2030)}).assign(
    ends_on=lambda origins: origins["origin_year"]
)


def allowances(known_on, needed, region="North"):
    errors = pd.DataFrame({"region": region, "known_on": known_on, "allowance_needed": needed})
    return growth_allowances(ORIGINS, errors, BacktestSettings()).set_index("origin_year")


def test_with_no_errors_of_its_own_a_region_gets_the_fallback():
    result = allowances([2001] * 50, 0.5, region="South")
    assert set(result["growth_allowance"]) == {0.03}
    assert set(result["fallback_weight"]) == {1}


def test_an_error_counts_only_once_it_is_known():
    result = allowances([2010] * 90, 0.07)["growth_allowance"]
    assert result[2009] == 0.03
    assert result[2010] == pytest.approx(0.25 * 0.03 + 0.75 * 0.07)


def test_the_allowance_covers_four_in_five_unseen_errors():
    known_on = np.repeat(np.arange(2001, 2030), 200)
    needed = np.random.default_rng(0).exponential(0.05, len(known_on))
    in_force = allowances(known_on, needed)["growth_allowance"][known_on - 1].to_numpy()
    assert (needed <= in_force).mean() == pytest.approx(0.8, abs=0.03)


def test_each_horizon_is_covered_though_errors_do_not_grow_in_proportion():
    horizon = np.tile([1, 3, 9], 3000)
    needed = np.random.default_rng(0).exponential(0.05, len(horizon)) / np.sqrt(horizon)
    errors = pd.DataFrame({"region": "North", "horizon": horizon, "allowance_needed": needed})
    errors["known_on"] = 2001 + np.arange(len(errors)) % 29
    wanted = ORIGINS[-1:].merge(pd.DataFrame({"horizon": [1, 3, 9]}), how="cross")
    pairs = errors.merge(growth_allowances(wanted, errors, BacktestSettings()), on="horizon")
    covered = (pairs["allowance_needed"] <= pairs["growth_allowance"]).groupby(pairs["horizon"]).mean()
    assert list(covered) == pytest.approx([0.8] * 3, abs=0.03)


def test_erratic_and_young_points_get_wider_ranges():
    wobbles = {"steady": 0.5, "usual": 2, "twin": 2, "erratic": 8}
    histories = {name: 100 + size * (-1.0) ** np.arange(12) for name, size in wobbles.items()}
    histories |= {"young": histories["usual"][-2:], "planned": []}
    key = {"season": "summer", "origin_year": 2024}
    history = [
        {"series_id": f"point:{name}", "year": 2024 - age, "poe50_mw": mw}
        for name, values in histories.items()
        for age, mw in enumerate(values)
    ]
    warehouse = Warehouse().table("int_trend_history", history, **key)
    points = [{"connection_point": name} for name in histories]
    warehouse.table("int_reconciled_forecast", points, region="North", **key)
    scale = warehouse.run("int_range_scales").set_index("connection_point")["range_scale"]
    assert scale["steady"] < 0.75 * scale["usual"] < 0.5 * scale["erratic"]
    assert scale["usual"] < scale["young"] == pytest.approx(1)
    assert scale["planned"] > scale["young"]
