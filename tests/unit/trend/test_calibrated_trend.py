import re

import numpy as np
import pandas as pd
import pytest
from invented_trends import choice, path, trends_of

from peakcast.settings.method import TrendSettings
from peakcast.trend.own_growth import own_growth

YEARS = np.arange(-13, 1)
ORIGINS = tuple(range(2013, 2025))


def network(shape, scatter=3.0, points=15):
    random = np.random.default_rng(0)
    return {f"P{index}": shape + random.normal(scale=scatter, size=len(YEARS)) for index in range(points)}


def test_clean_growth_carries_on_in_a_flat_network():
    trends = trends_of({**network(100 + 0 * YEARS), "A": 100 + 2 * YEARS}, ORIGINS)
    assert path(trends)[-1] == pytest.approx(120, rel=0.04)


@pytest.mark.parametrize(("trust", "years_of_growth"), [(0, sum(0.95 ** np.arange(1, 11))), (1, 10)])
def test_only_the_sceptical_forecast_is_damped(trust, years_of_growth):
    trends = trends_of({**network(100 + 0 * YEARS), "A": 100 + 2 * YEARS}, regional_trust=trust)
    assert path(trends)[-1] == pytest.approx(100 + 2 * years_of_growth, rel=0.003)


def test_a_cleanly_flat_point_stays_flat_in_a_growing_network():
    trends = trends_of({**network(100 + 2.5 * YEARS), "A": 100 + 0 * YEARS}, ORIGINS)
    assert path(trends)[-1] == pytest.approx(100, rel=0.005)
    assert path(trends, "P0")[-1] / path(trends, "P0")[0] == pytest.approx(1.25, abs=0.05)


def test_clean_growth_carries_on_though_the_region_shares_it():
    trends = trends_of({**network(100 + 2.5 * YEARS, 12), "A": 100 + 2.5 * YEARS}, regional_trust=1)
    assert path(trends)[-1] == pytest.approx(125, rel=0.005)


def test_a_step_is_not_growth():
    trends = trends_of({"A": 100 + 30 * (YEARS > -5), **network(100 + 0 * YEARS, 0.5)}, ORIGINS)
    assert choice(trends)["steps_ignored"] == 1
    assert path(trends) == pytest.approx(130, rel=0.005)


def test_regional_growth_is_trusted_only_where_it_has_paid():
    steady, turned = (
        choice(trends_of(network(shape), ORIGINS), "P0")["regional_trust"]
        for shape in (100 + 2 * YEARS, 100 - 3 * abs(YEARS + 7))
    )
    assert steady > 0.99
    assert turned < 0.1


def test_one_seasons_evidence_does_not_settle_the_trust():
    trusts = [
        choice(trends_of(network(100 + 2 * YEARS), origins), "P0")["regional_trust"]
        for origins in (ORIGINS[-1:], ORIGINS[-2:], ORIGINS)
    ]
    assert trusts[0] == 0.5
    assert 0 < abs(trusts[1] - 0.5) < 0.25
    assert trusts[2] > 0.99


def test_later_history_and_other_regions_change_nothing():
    histories = network(100 + 0.5 * YEARS)
    changed = {name: np.where(YEARS > -5, 3 * mw, mw) for name, mw in histories.items()}
    changed["Elsewhere"] = 500 + 30 * YEARS
    before, after = (
        trends_of(each, ORIGINS, points={"Elsewhere": {"region": "South"}})
        .paths()
        .query("origin_year <= 2019 and series_id != 'Elsewhere'")
        .reset_index(drop=True)
        for each in (histories, changed)
    )
    pd.testing.assert_frame_equal(before, after, rtol=1e-9)


def test_a_steep_decline_never_reaches_zero():
    # It fell 8 MW a year through levels that average 50 MW.
    trends = trends_of({"A": 10 - 8 * YEARS}, regional_trust=0, damping=1)
    assert path(trends)[-1] == pytest.approx(10 * np.exp(-10 * 8 / 50))


def test_large_temporary_switching_is_taken_off_the_start():
    histories = {"A": [100] * 7 + [130], "B": [100] * 7 + [104], **network(100 + 0 * YEARS, 0)}
    trends = trends_of(histories, points={"A": {"switching_mw": 30}, "B": {"switching_mw": 4}})
    assert (path(trends)[0], path(trends, "B")[0]) == (100, 104)


def test_a_point_with_no_normalised_season_starts_from_its_peak_with_its_regions_gaps():
    trends = trends_of({"A": [], "B": [50, 50], "C": []}, points={"A": {"actual_mw": 20}})
    assert path(trends) == pytest.approx(20)
    assert path(trends, level="poe10_mw") == pytest.approx(22)
    assert choice(trends)["start_basis"] == "actual_peak"
    assert len(path(trends, "C")) == 0
    assert "too few usable days" in choice(trends, "C")["no_forecast_reason"]


def test_a_stale_normalised_history_gives_way_to_the_latest_peak():
    trends = trends_of({"A": [50, 50, np.nan, np.nan, np.nan]}, points={"A": {"actual_mw": 80}})
    assert path(trends) == pytest.approx(80)
    assert path(trends, level="poe10_mw") == pytest.approx(84)


SAWTOOTH = np.array([0, 0, 0, 6, 4, 2, 0, 6, 4, 2, 0])


@pytest.mark.parametrize("size", [1, -1, 2, -2])
def test_jumps_that_wear_off_are_no_trend_whichever_way_they_go(size):
    history = 100 + size * SAWTOOTH
    plain_rate = np.polyfit(np.arange(len(history)), history, 1)[0] / 100
    trends = trends_of({"A": history})
    assert choice(trends)["own_growth_rate"] == pytest.approx(plain_rate, rel=0.1)
    assert path(trends)[-1] == pytest.approx(100, abs=0.5)


def test_a_point_that_grows_in_jumps_is_not_forecast_to_fall():
    history = 100 + np.cumsum([0, -1, 0, -1, 7, -2, 0, -1, 9, -1, -1])
    assert choice(trends_of({"A": history}))["own_growth_rate"] > 0.005


def test_growth_is_seen_through_one_large_transfer_away():
    trends = trends_of({"A": 100 + 2 * YEARS + 40 * (YEARS <= -5)})
    assert choice(trends)["own_growth_rate"] == pytest.approx(0.02)


def test_mirrored_histories_have_mirrored_slopes():
    random = np.random.default_rng(5)
    changes = random.normal(0, 0.01, (300, 10)) + random.choice(
        [0, 0.08, -0.2], (300, 10), p=[0.8, 0.15, 0.05]
    )
    walk = np.pad(changes.cumsum(axis=1), ((0, 0), (1, 0)))
    up, down = (own_growth(1 + sign * walk, TrendSettings()) for sign in (1, -1))
    assert up.rate == pytest.approx(-down.rate)
    assert 0 < (up.steps > 0).mean() < 1


@pytest.mark.parametrize("trust", [0, 0.4, 1])
def test_each_reason_agrees_with_the_numbers(trust):
    random = np.random.default_rng(3)
    histories = {
        f"P{index}": (100 + random.normal(1, 2) * YEARS + random.normal(0, random.uniform(0, 6), len(YEARS)))[
            random.choice([0, 0, 10]) :
        ]
        for index in range(60)
    }
    trends = trends_of(histories, regional_trust=trust)
    for name, history in histories.items():
        row, mw = choice(trends, name), path(trends, name)
        stated = {
            whose: (int(weight) / 100, float(rate) / 100)
            for weight, whose, rate in re.findall(r"(\d+)% of its (own|region)[^(]*\((\S+)%", row["reason"])
        }
        assert ("region" in row["reason"]) <= (trust > 0)
        assert ("too few years" in row["reason"]) == (len(history) < 6)
        # The first year's growth, from the sentence alone.
        assert mw[1] / mw[0] - 1 == pytest.approx(sum(map(np.prod, stated.values())), rel=0.1, abs=0.001)
        overall = re.search(r"forecast is (\S+)%", row["reason"])
        assert (mw[-1] / mw[0]) ** 0.1 - 1 == pytest.approx(
            float(overall[1]) / 100 if overall else 0, abs=0.0006
        )
