import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from peakcast.reconciliation.points import reconcile_points
from peakcast.reconciliation.scaling import ORDER, reconcile_levels, scale_levels
from peakcast.reconciliation.system import complete

GAP = 0.01
quick = settings(derandomize=True, deadline=None, max_examples=25)


def medium(poe50, poe10, poe90):
    return {("medium", poe): np.array(mw, float) for poe, mw in ((50, poe50), (10, poe10), (90, poe90))}


def test_one_factor_brings_the_coincident_sum_to_the_target():
    forecasts = medium([[100, 50]], [[110, 60]], [[90, 45]])
    done = scale_levels(forecasts, np.array([[0.9, 0.8]]), medium([143], [161.7], [117]), GAP)
    # 0.9 x 100 + 0.8 x 50 = 130, and 143 / 130 = 1.1.
    assert done["medium", 50].factor == pytest.approx([1.1])
    assert done["medium", 50].mw[0] == pytest.approx([110, 55])
    assert done["medium", 90].factor == pytest.approx([1.0])


def test_a_short_gap_is_held_and_the_other_points_make_up_the_sum():
    forecasts = medium([[100, 100]], [[100, 120]], [[90, 90]])
    poe10 = scale_levels(forecasts, np.ones((1, 2)), medium([200], [215], [180]), GAP)["medium", 10]
    assert poe10.mw[0] == pytest.approx([101, 114])
    assert poe10.factor == pytest.approx([0.95])
    assert poe10.is_held.tolist() == [[True, False]]


def test_poe10_takes_the_poe50_growth_before_it_is_held():
    # POE10 starts at 105 and is flat, while POE50 starts at 100 and grows by 3 a year.
    forecasts = medium([[103], [106]], [[105], [105]], [[95], [95]])
    growth = medium([[3], [6]], [[0], [0]], [[0], [0]])
    no_targets = medium(*[[np.nan, np.nan]] * 3)
    done, is_regrown = reconcile_levels(forecasts, growth, np.ones((2, 1)), no_targets, GAP)
    assert done["medium", 10].mw.ravel() == pytest.approx([108, 111])
    assert is_regrown["medium", 10].all()
    assert not done["medium", 10].is_held.any()
    assert not is_regrown["medium", 90].any()


def test_a_system_gap_under_the_minimum_is_left_for_the_gate():
    forecasts = medium([[100]], [[110]], [[90]])
    poe10 = scale_levels(forecasts, np.ones((1, 1)), medium([100], [100.5], [90]), GAP)["medium", 10]
    assert poe10.mw[0] == pytest.approx([100.5])


def test_a_system_gap_of_exactly_the_minimum_can_be_met():
    forecasts = medium([[100, 50]], [[130, 50]], [[90, 40]])
    poe10 = scale_levels(forecasts, np.ones((1, 2)), medium([150], [151.5], [130]), GAP)["medium", 10]
    assert poe10.mw[0] == pytest.approx([101, 50.5])


def three_scenarios(low, usual, high):
    """Each argument lists POE50, POE10 and POE90 for one year."""
    return dict(zip(ORDER, (np.array([mw], float) for mw in (*usual, *high, *low)), strict=True))


def test_a_closure_in_the_low_scenario_leaves_room_for_its_poe90():
    # A mine has no weather risk, so with the town at its medium POE90 the sum could reach only 110.
    usual = ([100, 50], [110, 50.5], [90, 50])
    forecasts = three_scenarios(([100, 20], [110, 20.2], [90, 20]), usual, usual)
    targets = three_scenarios((120, 128.4, 112), (150, 160.5, 140), (150, 160.5, 140))
    done = scale_levels(forecasts, np.ones((1, 2)), targets, GAP)
    assert done["low", 90].mw[0] == pytest.approx([90, 22])
    assert done["low", 50].mw[0] == pytest.approx([98, 22])


def test_a_point_that_is_absent_from_the_low_scenario_takes_what_the_others_cannot():
    usual = ([100, 10], [110, 11], [90, 9])
    forecasts = three_scenarios(([100, 0], [110, 0], [90, 0]), usual, usual)
    targets = three_scenarios((107, 117.7, 96.3), (110, 121, 99), (110, 121, 99))
    low = scale_levels(forecasts, np.ones((1, 2)), targets, GAP)["low", 50]
    assert low.mw[0] == pytest.approx([100, 7])
    assert low.is_held.all()


def random_study(seed, points, is_reconciled, scale=1.0):
    """Points whose levels and scenarios cross freely, under a system forecast that is in order."""
    random = np.random.default_rng(seed)
    size, diversity = random.uniform(1, 100, points), random.uniform(0.3, 1, points)
    diversity[1:2] = 0
    width = random.choice([0, 0.01, 0.2])
    rows = []
    for scenario, poe in ORDER:
        for year in (2030, 2031):
            side = {"low": -1, "medium": 0, "high": 1}[scenario]
            level = (1 + side * width) * {10: 1.08, 50: 1, 90: 0.93}[poe]
            # In low and high, any point but the first may close or double.
            plans = np.r_[1, random.choice([0, 0.5, 1, 1, 2], points - 1)] if side else 1
            rows.append(
                pd.DataFrame(
                    {
                        "connection_point": [f"P{number}" for number in range(points)],
                        **{"region": "R", "season": "summer", "origin_year": 2029},
                        **{"year": year, "scenario": scenario, "poe": poe},
                        "unreconciled_mw": scale * size * plans * random.uniform(0.9, 1.1, points),
                        "growth_mw": scale * size * random.uniform(-0.05, 0.05, points),
                        "diversity_factor": diversity,
                        "target_mw": scale * level * (size @ diversity) if is_reconciled else np.nan,
                    }
                )
            )
    return pd.concat(rows, ignore_index=True)


def reconcile(study):
    key = ["connection_point", "year", "scenario", "poe"]
    result = reconcile_points(study, GAP).to_pandas().drop(columns="target_mw")
    return study.merge(result, on=key, validate="1:1").set_index(key).sort_index()


@quick
@given(st.integers(0, 10**6), st.integers(1, 12), st.booleans())
def test_sums_match_and_levels_stay_in_order(seed, points, is_reconciled):
    result = reconcile(random_study(seed, points, is_reconciled))
    by_poe, by_scenario = (result["non_coincident_mw"].unstack(level) for level in ("poe", "scenario"))
    assert (by_poe[10] >= 1.01 * by_poe[50]).all()
    assert (by_poe[90] <= by_poe[50]).all()
    assert (by_scenario["low"] <= by_scenario["medium"]).all()
    assert (by_scenario["medium"] <= by_scenario["high"]).all()
    groups = ["year", "scenario", "poe"]
    if is_reconciled:
        sums = (result["non_coincident_mw"] * result["diversity_factor"]).groupby(groups).sum()
        assert sums.to_numpy() == pytest.approx(
            result["target_mw"].groupby(groups).max().to_numpy(), rel=1e-8
        )
    else:
        assert (result["scaling_factor"] == 1).all()


@quick
@given(st.integers(0, 10**6), st.integers(1, 6), st.booleans())
def test_doubling_doubles_and_row_order_does_not_matter(seed, points, is_reconciled):
    single = reconcile(random_study(seed, points, is_reconciled))
    double = reconcile(random_study(seed, points, is_reconciled, scale=2).sample(frac=1, random_state=0))
    assert double["non_coincident_mw"].tolist() == (2 * single["non_coincident_mw"]).tolist()


OWN = {
    (year, scenario, poe): mw * by_scenario * by_poe
    for year, mw in ((2030, 100), (2031, 110))
    for scenario, by_scenario in (("low", 0.9), ("medium", 1), ("high", 1.2))
    for poe, by_poe in ((10, 1.1), (50, 1), (90, 0.95))
}


def test_missing_levels_scenarios_and_years_come_from_our_ratios():
    completed = complete(OWN, {(2030, "medium", 50): 200}, GAP)
    assert completed == pytest.approx({cell: 2 * mw for cell, mw in OWN.items()})


def test_other_scenarios_inherit_the_supplied_poe_spread():
    supplied = {(2030, "medium", 50): 200, (2030, "medium", 10): 260, (2030, "high", 50): 210}
    completed = complete(OWN, supplied, GAP)
    assert completed[2030, "high", 10] == pytest.approx(210 * 1.3)
    assert {cell: completed[cell] for cell in supplied} == supplied


def test_a_derived_poe10_keeps_the_minimum_gap():
    completed = complete(
        {(2030, "medium", 50): 100, (2030, "medium", 10): 100.2}, {(2030, "medium", 50): 50}, GAP
    )
    assert 50.5 < completed[2030, "medium", 10] < 50.501


def flat_own(years):
    return {(year, "medium", poe): mw for year in years for poe, mw in ((10, 104), (50, 100), (90, 96))}


def test_years_between_supplied_ones_are_interpolated_even_toward_one_beyond_the_horizon():
    supplied = {(year, "medium", 50): mw for year, mw in ((2030, 200), (2033, 230), (2038, 330))}
    completed = complete(flat_own(range(2030, 2036)), supplied, GAP)
    assert [completed[year, "medium", 50] for year in range(2030, 2036)] == pytest.approx(
        [200, 210, 220, 230, 250, 270]
    )


def test_a_supplied_poe_spread_outlasts_its_last_year():
    supplied = {(2030, "medium", 50): 200, (2031, "medium", 50): 210, (2030, "medium", 10): 224}
    assert complete(flat_own([2030, 2031]), supplied, GAP)[2031, "medium", 10] == pytest.approx(210 * 1.12)


def test_medium_follows_low_and_high_when_only_they_are_supplied():
    completed = complete(OWN, {(2030, "low", 50): 180, (2030, "high", 50): 240}, GAP)
    assert completed == pytest.approx({cell: 2 * mw for cell, mw in OWN.items()})


@quick
@given(st.sets(st.sampled_from(sorted(OWN)), min_size=1, max_size=6), st.sampled_from([0, 0.01, 0.3]))
def test_any_part_of_an_ordered_forecast_is_completed_in_order(cells, width):
    scenarios, poes = {"low": 1 - width, "medium": 1, "high": 1 + width}, {10: 1.02, 50: 1, 90: 0.99}
    supplied = {cell: 200 * scenarios[cell[1]] * poes[cell[2]] for cell in cells}
    completed = pd.Series(complete(OWN, supplied, GAP))
    assert {cell: completed[cell] for cell in cells} == supplied
    by_poe, by_scenario = completed.unstack(2), completed.unstack(1)
    assert ((by_poe[10] >= 1.01 * by_poe[50]) & (by_poe[50] >= by_poe[90])).all()
    assert (
        (by_scenario["low"] <= by_scenario["medium"]) & (by_scenario["medium"] <= by_scenario["high"])
    ).all()


def with_plans(study, seed):
    """A quarter of the points are direct customers, and others gain or lose load outside the system's."""
    random = np.random.default_rng(seed)
    number = study["connection_point"].str[1:].astype(int)
    sizes = random.uniform(-30, 200, (number.max() + 1, 3)) * random.integers(0, 2, (number.max() + 1, 1))
    added = np.maximum(sizes[number, pd.factorize(study["scenario"])[0]], -study["unreconciled_mw"])
    study = study.assign(is_direct_customer=number % 4 == 2)
    added[study["is_direct_customer"]] = 0
    return study, study.assign(added_mw=added, unreconciled_mw=study["unreconciled_mw"] + added)


@quick
@given(st.integers(0, 10**6), st.integers(1, 12))
def test_added_load_and_direct_customers_keep_sums_and_order_and_move_nobody(seed, points):
    before, after = map(reconcile, with_plans(random_study(seed, points, True), seed))
    mw, groups = after["non_coincident_mw"], ["year", "scenario", "poe"]
    sums = (mw * after["diversity_factor"]).groupby(groups).sum()
    system = (after["target_mw"] + after["system_added_mw"]).groupby(groups).max()
    assert sums.to_numpy() == pytest.approx(system.to_numpy(), rel=1e-8, abs=1e-6)
    by_poe, by_scenario = mw.unstack("poe"), mw.unstack("scenario")
    assert ((by_poe[10] >= 1.01 * by_poe[50] - 1e-7) & (by_poe[90] <= by_poe[50])).all()
    assert (
        (by_scenario["low"] <= by_scenario["medium"]) & (by_scenario["medium"] <= by_scenario["high"])
    ).all()
    is_untouched = after["added_mw"].eq(0).groupby("connection_point").transform("all")
    assert mw[is_untouched].to_numpy() == pytest.approx(before["non_coincident_mw"][is_untouched])
    direct = after.query("is_direct_customer and scenario == 'medium' and poe == 50")
    assert direct["non_coincident_mw"].tolist() == direct["unreconciled_mw"].tolist()
