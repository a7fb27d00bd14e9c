"""The calibrated trend when it has every month. Ages are months before the last, six after summer's end."""

import re

import numpy as np
import pytest
from invented_trends import choice, path, trends_of

AGES = np.arange(132)
SHAPE = 1 + 0.15 * np.cos(2 * np.pi * (AGES - 8) / 12)


def forecast(level, shape=SHAPE, last_season=1.0, **options):
    """Point A has this level by age, and summers in proportion. Point B is flat, and as old as the study."""
    levels = {"A": level + 0.0 * AGES, "B": 80.0 + 0 * AGES}
    histories = {name: 1.25 * mw[8::12][::-1] for name, mw in levels.items()}
    histories["A"][-1] *= last_season
    points = {
        name: {"monthly_mw": mw * (shape if name == "A" else SHAPE), "months_after": 6, "season_months": 5}
        for name, mw in levels.items()
    }
    points["A"] |= options.pop("columns", {})
    return trends_of(histories, points=points, **options)


STEPPED = np.where(AGES < 4, 96, 80)
MOVED = 100 * 1.2**0.65


def test_a_step_since_the_season_moves_the_start_and_is_not_growth():
    trends = forecast(STEPPED)
    assert path(trends) == pytest.approx(MOVED, rel=0.002)
    assert choice(trends)["recent_months_mw"] == pytest.approx(path(trends)[0] - 100)
    assert choice(trends)["reason"].endswith(f"move the start by {path(trends)[0] / 100 - 1:+.1%}")


def test_registered_load_is_part_of_the_level():
    trends = forecast(STEPPED, shape=1, columns={"monthly_mw": STEPPED - 70.0, "in_place_mw": 70})
    assert path(trends) == pytest.approx(MOVED, rel=0.002)


@pytest.mark.parametrize(
    "options",
    [
        {"recent_weight": 0},
        {"rule": "aemo"},
        {"columns": {"load_class": "rail"}},
        {"overrides": [{"connection_point": "A", "start": "point"}]},
        {"overrides": [{"connection_point": "A", "start_mw": 100}]},
        {"shape": np.where((AGES - 6) % 12 < 5, 1, 0.1)},
    ],
    ids=["turned off", "the reports' rule", "flat class", "off the point", "given", "seasonal load"],
)
def test_the_start_is_not_moved_nor_said_to_be(options):
    trends = forecast(STEPPED, **options)
    assert path(trends)[0] == pytest.approx(100)
    assert choice(trends)["recent_months_mw"] == pytest.approx(0, abs=1e-9)
    assert "move the start" not in choice(trends)["reason"]


def test_erratic_months_move_the_start_little():
    level = STEPPED * np.where(
        (AGES > 3) & (AGES % 12 != 8), np.random.default_rng(0).lognormal(0, 0.4, 132), 1
    )
    assert abs(path(forecast(level))[0] - 100) < (MOVED - 100) / 4


def test_an_odd_season_is_drawn_toward_what_its_months_imply():
    assert path(forecast(80, last_season=1.08))[0] == pytest.approx(100 * 1.08**0.35, rel=0.002)


def test_a_load_that_grows_peakier_is_not_drawn_back():
    assert path(forecast(80, shape=SHAPE * np.exp(0.02 * AGES / 12)))[0] == pytest.approx(100, rel=0.01)


def test_growth_since_the_season_is_not_counted_twice():
    trends = forecast(80 * (1 - 0.03 * (AGES - 8) / 12), regional_trust=1)
    assert path(trends) == pytest.approx(100 + 3 * np.arange(11), rel=0.003)


@pytest.mark.parametrize(("damping", "years"), [(0.85, 5.35), (1, 10)])
def test_steady_months_give_growth_to_a_short_history_and_it_fades(damping, years):
    level = np.where(AGES < 48, 80 * np.exp(-0.02 * (AGES - 8) / 12), np.nan)
    trends = forecast(level, regional_trust=0, unclear_damping=damping)
    assert path(trends)[-1] == pytest.approx(100 + 2 * years, rel=0.003)
    assert re.search(r"too few years.* 100% of its months' growth \(\+2.0%", choice(trends)["reason"])


def test_growth_that_history_was_restated_for_is_not_found_again_in_the_months():
    rising = {"monthly_mw": 80 * SHAPE * np.exp(-0.02 * (AGES - 8) / 12)}
    stock = {"stock_ages": np.arange(1, 12), "stock_factors": np.exp(0.02 * np.arange(1, 12))}
    assert choice(forecast(80, columns=rising))["monthly_growth_rate"] == pytest.approx(0.02)
    assert path(forecast(80, columns=rising | stock)) == pytest.approx(100)


def test_a_finished_ramp_is_not_growth():
    level = np.where(AGES < 36, np.minimum(80, 20 + 6 * (35 - AGES)), np.nan)
    assert path(forecast(level)) == pytest.approx(100, rel=0.002)


@pytest.mark.parametrize(("first_mw", "gain"), [(30, 0.2), (75, 0)])
def test_a_new_point_that_is_still_being_loaded_gains_once(first_mw, gain):
    trends = forecast(np.where(AGES < 10, np.interp(AGES, [0, 9], [80, first_mw]), np.nan))
    assert path(trends)[1:] == pytest.approx(path(trends)[0] * (1 + gain))
    assert ("still being loaded" in choice(trends)["reason"]) == bool(gain)
