"""The engine on invented half hours, with no database."""

import numpy as np
import pandas as pd
import pytest

from peakcast.futures import components, history
from peakcast.futures.fitting import Levels, brought_to
from peakcast.futures.peak_day import peak_day_profile
from peakcast.futures.pv_check import share_of_pv_seen
from peakcast.futures.shapes import Shapes
from peakcast.futures.technologies import Technologies
from peakcast.futures.temperatures import Climate
from peakcast.settings import Settings

SETTINGS = Settings(time_zone="UTC")
HOURS = np.arange(48) / 2
SUN = np.maximum(np.cos((HOURS - 12) / 12 * np.pi), 0) * 0.7
NO_TECHNOLOGIES = Technologies({}, np.zeros(1), np.zeros(1), 1)


def metered(seed=0, years=3, pv_mw=0.0):
    random = np.random.default_rng(seed)
    dates = np.datetime64("2021-01-01") + np.arange(365 * years)
    shape = 0.5 + 0.5 * np.exp(-(((HOURS - 15) / 5) ** 2))
    underlying = (20 + random.gamma(2, 2, (len(dates), 1))) * shape * random.normal(1, 0.01, (len(dates), 48))
    pv = SUN * random.uniform(0.2, 1, (len(dates), 1))
    days = {"date": dates, "underlying_mw": underlying, "delivered_mw": underlying - pv_mw * pv}
    return days | {"pv_per_mw": pv, "pv_capacity_mw": np.full(len(dates), pv_mw)}


def half_years(days, changes=()):
    """Each year's summer is May and June, led up to from January."""
    calendars = []
    for year in (2021, 2022, 2023):
        dates = pd.date_range(f"{year}-01-01", f"{year}-06-30")
        calendar = pd.DataFrame({"month": dates.month, "is_in_season": dates.month > 4})
        calendar = calendar.assign(season="summer", year=year, is_leap_day=False, clock_shift=0)
        calendars.append(
            {name: calendar[name].to_numpy() for name in calendar} | {"date": dates.to_numpy("datetime64[D]")}
        )
    study = history.Study(calendars, {"summer": (2023, [2023, 2022, 2021])}, np.empty((0, 48)), SETTINGS)
    climate = Climate(np.empty(0), np.empty(0), {"summer": np.full(3, np.nan)})
    return list(history.series_half_years("A", days, climate, changes, study))[::-1]


def whole(years):
    return Shapes("A", years, lambda each: np.arange(len(each.months)), NO_TECHNOLOGIES)


def test_an_outage_and_a_gap_take_the_same_weekday_and_set_no_minimum():
    days = metered()
    for name in ("underlying_mw", "delivered_mw"):
        days[name][10, 20:26] = 0.4
        days[name][30] = np.nan
    first = half_years(days)[-1]
    replayed = first.underlying_mw(np.arange(181))
    assert replayed[[10, 30]] == pytest.approx(days["underlying_mw"][[3, 23]], abs=0.002)
    assert first.minimum_mw == np.delete(days["delivered_mw"][:181], [10, 30], axis=0).min()


def test_a_registered_step_is_taken_out_of_the_half_year():
    days, change = (
        metered(),
        {"start_date": "2021-03-01", "end_date": "9999-12-31", "season": None, "mw": 10.0},
    )
    before = half_years(days)[-1].underlying_mw(np.arange(181)).max(axis=1)
    after = half_years(days, [change])[-1].underlying_mw(np.arange(181)).max(axis=1)
    assert after - before == pytest.approx(np.repeat([10, 0], [59, 122]), abs=0.005)


def test_a_year_with_too_few_days_takes_its_neighbours_weather():
    days = metered()
    days["underlying_mw"][365:500] = np.nan
    assert {each.year: each.weather_years.tolist() for each in half_years(days)} == {
        2023: [2023, 2022],
        2022: [],
        2021: [2021],
    }


def test_a_generator_runs_in_every_weather_year_if_it_runs_now_and_in_none_if_it_has_stopped():
    days = metered()
    for has_generator, expected in (
        (days["date"] >= np.datetime64("2023-03-01"), 3),
        (days["date"] < np.datetime64("2023-03-01"), 0),
    ):
        days |= {
            "has_generator": has_generator,
            "embedded_mw": np.where(has_generator[:, None], np.full(48, 3.0), np.nan),
        }
        assert whole(half_years(days)).generator == pytest.approx(np.full((3, 181, 48), expected), abs=0.002)


@pytest.mark.parametrize("seed", range(8))
def test_stretching_meets_each_peak_and_keeps_the_days_in_order_and_mild_days_alike(seed):
    shapes = whole(half_years(metered(seed)))
    poe50 = np.random.default_rng(seed).uniform(10, 90)
    peaks = poe50 * np.array([1.15, 1, 0.9])
    mw = shapes.mw(components.stretch(shapes, peaks, np.full(3, poe50), np.full(3, 0.28 * poe50)))
    days = mw.reshape(3, 3, 181, 48)
    assert days[:, :, 120:].max(axis=(2, 3)) == pytest.approx(np.tile(peaks, (3, 1)), rel=1e-5)
    for year in range(3):
        highs = shapes.underlying[year].max(axis=1)
        assert (np.diff(days[year].max(axis=2)[:, np.argsort(highs)]) > -1e-4).all()
        assert np.quantile(days[year, 1].min(axis=1), 0.1) == pytest.approx(0.28 * poe50, rel=0.01)
        is_mild = highs <= shapes.weather[year].knee_mw
        assert days[year, 0, is_mild] == pytest.approx(days[year, 2, is_mild], rel=1e-5)


@pytest.mark.parametrize("pv_mw", [0, 5, 20, 80])
def test_the_telling_days_hold_the_peak_and_the_minimum_of_the_whole_half_year(pv_mw):
    years = half_years(metered(pv_mw=3))
    weights = {"underlying": np.ones(1), "pv": np.array([-float(pv_mw)])}
    every_day = whole(years).mw(weights)
    peak_days, low_days = (
        Shapes("A", years, pick, NO_TECHNOLOGIES).mw(weights)
        for pick in (lambda each: each.peak_days, lambda each: each.low_days)
    )
    assert peak_days.max(axis=2) == pytest.approx(every_day[..., 120 * 48 :].max(axis=2))
    assert low_days.min(axis=2) == pytest.approx(every_day.min(axis=2), abs=0.002 * pv_mw + 1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_half_hours_are_brought_to_a_peak_a_minimum_and_a_mean_in_their_own_order(seed):
    random = np.random.default_rng(seed)
    mw = (random.gamma(3, 4, (2, 5, 2000)) - random.uniform(0, 20)).astype(np.float32)
    minimum, span = random.uniform(-20, 20, 5), random.uniform(1, 60, 5)
    levels = Levels(minimum + span, minimum, minimum + span * random.uniform(0.1, 0.9, 5))
    fitted = brought_to(mw, slice(400, 2000), levels)
    found = fitted[..., 400:].max(axis=2), fitted.min(axis=2), fitted.mean(axis=2)
    for each, wanted in zip(found, (levels.peak_mw, levels.minimum_mw, levels.mean_mw), strict=True):
        assert each == pytest.approx(np.tile(wanted, (2, 1)), abs=1e-3)
    assert (np.diff(np.take_along_axis(fitted, mw.argsort(axis=2), axis=2)) > -1e-4).all()


def test_batteries_conserve_energy_less_losses_on_any_profile():
    fleet, evening = Technologies({}, np.zeros(1), np.zeros(1), 0.9), -0.4 * ((HOURS >= 18) & (HOURS < 21))
    sun = np.array([[SUN, 0.1 * SUN, 0 * SUN]])
    for profile, given in ((evening, [2.4, 0.48, 0]), (evening + (HOURS < 4), [2.4] * 3)):
        mw = fleet.batteries(np.tile(profile, (1, 3, 1)), sun, np.full((1, 1, 1), SUN.sum()))[0]
        assert np.maximum(-mw, 0).sum(axis=1) == pytest.approx(given, rel=1e-5)
        assert 0.9 * np.maximum(mw, 0).sum(axis=1) == pytest.approx(given, rel=1e-5)


@pytest.mark.parametrize("stated_mw", [4, 10, 30])
def test_the_meter_shows_how_much_of_the_stated_pv_is_there(stated_mw):
    days = metered(pv_mw=10) | {"pv_capacity_mw": np.full(3 * 365, float(stated_mw))}
    share, error = share_of_pv_seen(days, 3)
    assert share == pytest.approx(10 / stated_mw, rel=0.03)
    assert error < 0.03 * share


def test_a_trace_that_is_the_same_every_day_says_nothing_of_capacity():
    days = metered(pv_mw=10) | {"pv_per_mw": np.tile(SUN, (3 * 365, 1))}
    assert np.isnan(share_of_pv_seen(days, 3)).all()


def test_the_reports_peak_day_is_a_percentile_with_the_highest_days_pv():
    days = {name: values[:150] for name, values in metered().items()}
    days["underlying_mw"][::7, 5:9] = np.nan
    underlying, pv, embedded = peak_day_profile(days, SETTINGS.pv).reshape(3, 48)
    assert underlying == pytest.approx(np.nanquantile(days["underlying_mw"], 0.98, axis=0))
    highest = np.argsort(np.nanmax(days["underlying_mw"], axis=1))[-5:]
    assert pv == pytest.approx(np.median(days["pv_per_mw"][highest], axis=0))
    assert not embedded.any()
