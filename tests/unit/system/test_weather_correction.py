from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from peakcast.settings.system import CorrectionSettings
from peakcast.system.correction import Rules, correct_series
from peakcast.system.seasons import Season, SeriesTask, StationSeason
from peakcast.system.sensitivity import Line, correct_linearly
from peakcast.system.temperature_variables import compare_year

YEARS = np.arange(2001, 2012)
DAYS = 90
MEAN_C = np.random.default_rng(0).normal(25, 2.8, (len(YEARS), DAYS))
SWING_C = np.random.default_rng(1).uniform(3, 8, MEAN_C.shape)
NUMBERS = np.arange(MEAN_C.size).reshape(MEAN_C.shape)
GROWTH = 1.05 ** np.arange(len(YEARS))[:, None]


def station(season="summer"):
    extremes = MEAN_C.max(axis=1) if season == "summer" else MEAN_C.min(axis=1)
    return StationSeason(
        NUMBERS.ravel(), (MEAN_C + SWING_C).ravel(), (MEAN_C - SWING_C).ravel(), YEARS, extremes
    )


def seasons(peaks):
    return [
        Season(year, mw.max(), 1.0, days, mw) for year, days, mw in zip(YEARS, NUMBERS, peaks, strict=True)
    ]


def correct(peaks, curve="best", season="summer", origin=2011, name="S", years=None, **given):
    task = SeriesTask("area:R/A", season, curve, {origin: name}, years or seasons(peaks))
    return correct_series(task, {("S", season): station(season)}, Rules(CorrectionSettings(**given), 40, 0.6))


def planted_curve(mean_c):
    """The cubic whose slope is zero at 20 and 34 degrees, written out independently."""
    cubic = np.polyint(-np.poly([20, 34]))
    foot, top = np.polyval(cubic, [20, 34])
    return 3000 + 1500 * (np.polyval(cubic, np.clip(mean_c, 20, 34)) - foot) / (top - foot)


def with_noise(mw, size=0.005):
    return mw * np.random.default_rng(2).normal(1, size, MEAN_C.shape)


@pytest.mark.parametrize(
    ("actual_mw", "day_c", "mw_per_degree", "published_mw"),
    [(4635, 27.35, 196.75, 5156), (4740, 28.92, 171.41, 4925), (4674, 29.05, 211.01, 4874)],
)
def test_tasmans_table_1(actual_mw, day_c, mw_per_degree, published_mw):
    assert round(correct_linearly(actual_mw, day_c, mw_per_degree, 30)) == published_mw
    # The same through the whole correction: a season on that line, and a record whose median is 30.
    mean_c = np.linspace(24, day_c, 60)
    peaks = actual_mw + mw_per_degree * (mean_c - day_c)
    record = StationSeason(
        np.arange(60), mean_c + 5, mean_c - 5, np.arange(2009, 2012), np.array([28, 30, 33.0])
    )
    task = SeriesTask(
        "area:Q/SEQ", "summer", "linear", {2011: "S"}, [Season(2011, actual_mw, 1, np.arange(60), peaks)]
    )
    result = correct_series(task, {("S", "summer"): record}, Rules(CorrectionSettings(), 40, 0.6))
    assert round(result["poe50_mw"].item()) == published_mw
    assert result["sensitivity_mw_per_c"].item() == pytest.approx(mw_per_degree)


def test_a_planted_s_curve_is_chosen_and_recovered_through_growth():
    result = correct(with_noise(GROWTH * planted_curve(MEAN_C), 0.001))
    assert set(result["curve"]) == {"s_curve"}
    for poe in (10, 50, 90):
        truth = GROWTH.ravel() * planted_curve(np.percentile(MEAN_C.max(axis=1), 100 - poe))
        assert result[f"poe{poe}_mw"].to_numpy() == pytest.approx(truth, rel=0.004)
    standard = np.median(MEAN_C.max(axis=1))
    slope = (planted_curve(standard + 0.01) - planted_curve(standard - 0.01)) / 0.02
    assert result["sensitivity_mw_per_c"].to_numpy() == pytest.approx(GROWTH.ravel() * slope, rel=0.02)


def test_a_line_overcorrects_a_saturating_load():
    peaks = GROWTH * planted_curve(MEAN_C)
    assert (correct(peaks, "linear")["poe10_mw"] > correct(peaks, "s_curve")["poe10_mw"]).all()


def test_a_planted_line_is_chosen_with_each_years_own_sensitivity():
    slopes = np.linspace(50, 200, len(YEARS))[:, None]
    result = correct(with_noise(3000 + slopes * (MEAN_C - 20)))
    assert set(result["curve"]) == {"linear"}
    assert result["sensitivity_mw_per_c"].to_numpy() == pytest.approx(slopes.ravel(), rel=0.06)


def test_winter_is_corrected_to_the_cold():
    result = correct(1000 - 10 * MEAN_C, season="winter")
    assert result["poe10_mw"].to_numpy() == pytest.approx(1000 - 10 * np.percentile(MEAN_C.min(axis=1), 10))
    assert (result["poe10_mw"] > result["poe50_mw"]).all()


def test_a_high_day_that_was_not_hot_is_not_corrected():
    peaks = 1000 + 10 * MEAN_C
    spiked = peaks.copy()
    spiked[-1, MEAN_C[-1].argmin()] = 2000
    plain, result = correct(peaks, "linear").iloc[-1], correct(spiked, "linear").iloc[-1]
    assert result["poe50_mw"] == pytest.approx(plain["poe50_mw"])
    assert (plain["days_corrected"], result["days_corrected"]) == (16, 15)


@pytest.mark.parametrize(
    ("peaks", "curve"),
    [
        (1000 + 10 * MEAN_C, "none"),
        (1000 - 10 * MEAN_C, "best"),
        (0 * MEAN_C + 5, "best"),
        (0 * MEAN_C - 5, "s_curve"),
    ],
    ids=["direct customer", "wrong sign", "constant", "negative"],
)
def test_the_actual_peak_stands(peaks, curve):
    result = correct(peaks, curve)
    assert set(result["curve"]) == {"none"}
    for column in ("poe10_mw", "poe50_mw", "poe90_mw"):
        assert result[column].tolist() == peaks.max(axis=1).tolist()


def test_an_origin_sees_nothing_later():
    peaks = with_noise(GROWTH * planted_curve(MEAN_C))
    changed = np.where(YEARS[:, None] > 2006, peaks**1.5, peaks)
    early = correct(peaks, origin=2006)
    pd.testing.assert_frame_equal(early, correct(changed, origin=2006))
    assert set(early["poe50_temperature_c"]) == {np.median(MEAN_C[:6].max(axis=1))}


def test_years_that_cannot_be_corrected_say_why():
    peaks = 1000 + 10 * MEAN_C
    years = seasons(peaks)
    years[0] = Season(2001, 1300, 0.3, NUMBERS[0], peaks[0])
    years[1] = Season(2002, 1300, 1.0, NUMBERS[1] + 10_000, peaks[1])
    result = correct(peaks, years=years)
    assert result["left_out_reason"][:2].tolist() == ["too_little_data", "no_weather"]
    assert result["poe50_mw"].notna().tolist() == [False] * 2 + [True] * 9
    assert set(correct(peaks, name=None)["left_out_reason"]) == {"no_weather"}
    assert set(correct(peaks, origin=2002)["left_out_reason"]) == {"short_weather_record"}


def test_a_line_agrees_with_statsmodels():
    x, y = MEAN_C[0], with_noise(1000 + 3 * MEAN_C, 0.02)[0]
    line, reference = Line.through(x, y), sm.OLS(y, sm.add_constant(x)).fit()
    assert (line.slope, line.t_statistic, line.r_squared) == pytest.approx(
        (reference.params[1], reference.tvalues[1], reference.rsquared)
    )


@pytest.mark.parametrize(("planted", "other"), [("maximum", "mean"), ("mean", "maximum")])
def test_the_comparison_finds_the_planted_temperature(planted, other):
    peaks = 1000 + 20 * (MEAN_C + SWING_C * (planted == "maximum"))
    rows = compare_year(seasons(peaks)[0], station(), "summer", CorrectionSettings(mild_summer_c=23.5))
    fits = pd.DataFrame(rows).set_index("variables")
    assert fits.loc[[planted, "both"], "r_squared"].tolist() == pytest.approx([1, 1])
    assert fits.loc[[planted, "both"], "sensitivity_mw_per_c"].tolist() == pytest.approx([20, 20])
    assert fits.loc[planted, "predicted_peak_mw"] == pytest.approx(peaks[0].max())
    assert fits.loc[other, "r_squared"] < 0.9
    assert set(fits["days"]) == {(MEAN_C[0] >= 23.5).sum()}


def test_both_curves_are_published_whichever_is_used():
    peaks = with_noise(planted_curve(MEAN_C))
    by_line, by_curve = correct(peaks, "linear"), correct(peaks, "s_curve")
    for used in (by_line, by_curve):
        assert used["linear_poe50_mw"].tolist() == by_line["poe50_mw"].tolist()
        assert used["s_curve_poe10_mw"].tolist() == by_curve["poe10_mw"].tolist()
    # The curve flattens toward its top, and the line does not.
    assert (by_line["linear_poe10_mw"] > by_line["s_curve_poe10_mw"]).all()
    assert correct(9000 - 100 * MEAN_C, season="winter")["s_curve_poe50_mw"].isna().all()


def test_another_variable_competes_only_where_it_is_recorded():
    humidity = np.random.default_rng(4).uniform(30, 90, MEAN_C.shape)
    wind = np.where(NUMBERS % 2, np.nan, 5.0)
    known = replace(station(), others={"humidity": humidity.ravel(), "wind": wind.ravel()})
    rows = compare_year(seasons(20 * MEAN_C + 2 * humidity)[0], known, "summer", CorrectionSettings())
    fits = pd.DataFrame(rows).set_index("variables")
    assert fits.index.tolist() == ["maximum", "mean", "both", "mean_and_humidity"]
    assert fits.loc["mean_and_humidity", ["r_squared", "sensitivity_mw_per_c"]].tolist() == pytest.approx(
        [1, 20]
    )
    assert fits.loc["mean", "r_squared"] < 0.8
