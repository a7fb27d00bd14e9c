import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from invented_economy import HISTORY, case, economy, noise, seed

from peakcast.econometrics.contest import read_catalogue, run_contest, scenario_paths
from peakcast.econometrics.diagnostics import weigh_evidence
from peakcast.econometrics.records import contest_records, records_frame
from peakcast.settings.system import (
    DriverSettings,
    EnergySpecification,
    PeakSpecification,
    Specification,
    SystemSettings,
)

DRIVERS = economy()
DEMAND = 2 * DRIVERS["gdp"] ** 0.6 * DRIVERS["price"] ** -0.1 * noise(0.002)
FULL = "log(demand) ~ log(gdp) + log(price)"
PEAK_MODELS = read_catalogue(seed("peak_models"), PeakSpecification)
ENERGY_MODELS = read_catalogue(seed("energy_models"), EnergySpecification)


def contest(demand=DEMAND, drivers=DRIVERS, formula=FULL, projections=None, chosen=None, optional=""):
    catalogue = [
        Specification(name="first", formula=formula, optional_drivers=optional),
        Specification(name="next", formula="demand ~ trend", tier=2),
    ]
    return run_contest(catalogue, case(demand, drivers, projections), SystemSettings(), chosen)


def records(result, kind):
    frame = records_frame(contest_records(result))
    return frame[frame["record"] == kind]


def changed(name, year, value):
    return {**DRIVERS, name: np.where(year == HISTORY, value, DRIVERS[name])}


def test_the_planted_model_wins_the_whole_catalogue_with_its_elasticities():
    result = run_contest(PEAK_MODELS, case(DEMAND, DRIVERS), SystemSettings())
    assert result.winner.specification.name in ("log_gdp_price", "log_gdp_population_price")
    assert result.winner.elasticities["gdp"] == pytest.approx(0.6, abs=0.02)
    assert result.winner.elasticities["price"] == pytest.approx(-0.1, abs=0.01)
    assert "lowest backcast error" in result.verdict


def test_published_diagnostics_are_those_of_a_plain_regression():
    result = contest()
    reference = sm.OLS(np.log(DEMAND), sm.add_constant(np.log(np.c_[DRIVERS["gdp"], DRIVERS["price"]]))).fit()
    terms = records(result, "coefficient").query("model_name == 'first'")
    assert terms["value"].to_numpy() == pytest.approx(reference.params)
    assert terms["value"].to_numpy() == pytest.approx(result.winner.fit.coefficients)
    assert terms["t_statistic"].to_numpy() == pytest.approx(reference.tvalues)
    assert terms["elasticity"].to_numpy()[1:] == pytest.approx(reference.params[1:])
    summary = records(result, "model").iloc[0]
    assert summary["r_squared"] == pytest.approx(reference.rsquared)
    assert summary["durbin_watson"] == pytest.approx((np.diff(reference.resid) ** 2).sum() / reference.ssr)
    assert np.isnan(summary["durbin_h"])
    evidence = weigh_evidence(result.winner.fit, result.winner.history, result.winner.rows)
    assert list(evidence.t_statistics.values()) == pytest.approx(reference.tvalues)
    assert evidence.durbin_watson == pytest.approx(summary["durbin_watson"])


def test_a_lagged_model_publishes_durbins_h():
    demand = np.cumsum(noise(0.5)) + 100
    reference = sm.OLS(demand[1:], sm.add_constant(demand[:-1])).fit()
    correlation = 1 - (np.diff(reference.resid) ** 2).sum() / reference.ssr / 2
    published = records(contest(demand, formula="demand ~ lag(demand)"), "model").iloc[0]["durbin_h"]
    assert published == pytest.approx(correlation * np.sqrt(29 / (1 - 29 * reference.bse[1] ** 2)))


def test_a_backcast_never_sees_the_years_that_it_forecasts():
    def longest(demand):
        rows = records(contest(demand), "backcast").query("model_name == 'first' and last_year == 2019")
        return rows.set_index("year")["value"]

    assert longest(DEMAND).index.tolist() == [2020, 2021, 2022, 2023, 2024]
    assert longest(DEMAND).tolist() == longest(np.where(HISTORY > 2019, 1.1 * DEMAND, DEMAND)).tolist()


def test_models_that_pass_are_weighted_by_their_backcasts_and_their_spread_is_kept():
    formulas = {"line": "demand ~ trend", "gdp": "log(demand) ~ log(gdp)", "wrong": "demand ~ price"}
    catalogue = [Specification(name=name, formula=formula) for name, formula in formulas.items()]
    catalogue.append(Specification(name="reserve", formula="diff(demand) ~ 0", tier=2))
    result = run_contest(catalogue, case(DEMAND, DRIVERS), SystemSettings())
    models = records(result, "model").set_index("model_name")
    line, gdp = models.loc["line"], models.loc["gdp"]
    share = gdp["backcast_mape"] ** 2 / (gdp["backcast_mape"] ** 2 + line["backcast_mape"] ** 2)
    assert models["weight"].tolist() == pytest.approx([share, 1 - share, 0, 0])
    assert f"has {share:.1%} of the weight" in line["explanation"]
    combined = scenario_paths(result, DriverSettings())[0]["medium"][-1]
    assert combined == pytest.approx(share * line["value"] + (1 - share) * gdp["value"])
    assert [side[-1] for side in result.spread()] == sorted([line["value"], gdp["value"]])


def test_a_plausible_price_term_need_not_be_significant():
    result = contest(2 * DRIVERS["gdp"] ** 0.6 * DRIVERS["price"] ** -0.01 * noise(0.01))
    assert abs(records(result, "coefficient").query("term == 'log(price)'")["t_statistic"].item()) < 2
    assert result.winner.specification.name == "first"


def test_the_better_backcast_beats_the_better_fit():
    """Demand followed GDP for 24 years, then stopped growing."""
    demand = np.where(HISTORY > 2018, DEMAND[HISTORY == 2018], DEMAND)
    catalogue = [
        Specification(name="fits", formula=FULL),
        Specification(name="holds", formula="diff(demand) ~ 0"),
    ]
    result = run_contest(catalogue, case(demand, DRIVERS), SystemSettings())
    assert records(result, "model").iloc[0]["r_squared"] > 0.9
    assert result.winner.specification.name == "holds"


# Its growth quadruples halfway, and demand's does not.
LATE = 100 + np.cumsum(np.where(HISTORY < 2012, 1.0, 4.0))
FAULTS = {
    "too_few_years": {"demand": np.array([100.0, 102, 103, 106, 107, 110])},
    "collinear": {"drivers": {**DRIVERS, "price": DRIVERS["gdp"] / 7}},
    "gap_in_driver": {"drivers": changed("price", 2010, np.nan)},
    "not_positive": {"drivers": changed("price", 2010, 0)},
    "missing_driver": {"drivers": {"gdp": DRIVERS["gdp"]}},
    "constant_driver": {"drivers": {**DRIVERS, "price": np.full(len(HISTORY), 20.0)}},
    "stale_driver": {"drivers": {**DRIVERS, "price": np.where(HISTORY > 2018, np.nan, DRIVERS["price"])}},
    "wrong_sign": {"demand": DEMAND * DRIVERS["price"] ** 0.3},
    "implausible_elasticity": {"demand": DEMAND * DRIVERS["price"] ** -0.1},
    "implausible_growth": {"projections": {"gdp": {"medium": {2034: 3.4 * DRIVERS["gdp"][-1]}}}},
    "jump_in_forecast": {"projections": {"gdp": {"medium": {2025: 1000 * DRIVERS["gdp"][-1]}}}},
    "insignificant": {
        "formula": "log(demand) ~ log(gdp) + log(luck)",
        "drivers": {**DRIVERS, "luck": noise(0.1, 5)},
    },
    "autocorrelated": {
        "formula": "demand ~ wave",
        "drivers": {**DRIVERS, "wave": 9 + (HISTORY - 1995) / 40 + np.sin(HISTORY / 3)},
    },
    "unstable": {"formula": "demand ~ late", "drivers": {**DRIVERS, "late": LATE}},
    "explosive": {"demand": 1.02 ** (HISTORY - 1900.0), "formula": "demand ~ lag(demand)"},
}


@pytest.mark.parametrize("reason", FAULTS)
def test_each_fault_is_named_and_the_next_model_is_used(reason):
    models = records(contest(**FAULTS[reason]), "model").set_index("model_name")
    assert models.loc["first", "reason"] == reason
    assert models.loc["next", "status"] == "winner"
    assert "No model of a lower tier passed" in models.loc["next", "explanation"]


def test_a_fault_names_its_driver_and_year():
    assert contest(**FAULTS["gap_in_driver"]).trials[0].objection.detail == "There is no price for 2010."
    objection = contest(projections={"price": {"low": {2027: -1.0}}}).trials[0].objection
    assert (objection.reason, "2027" in objection.detail) == ("not_positive", True)


def test_the_winner_carries_a_caution_for_faulty_data_and_a_part_year():
    def caution(**given):
        return records(contest(**given), "model").query("status == 'winner'")["caution"].fillna("").item()

    assert caution() == caution(**FAULTS["missing_driver"]) == ""
    assert caution(**FAULTS["gap_in_driver"]) == "There is no price for 2010."
    assert "starts from 2024, a change of -50%" in caution(demand=np.r_[DEMAND[:-1], DEMAND[-2] / 2])


def test_a_model_is_reduced_when_an_optional_driver_is_absent():
    summary = records(contest(**FAULTS["missing_driver"], optional="price"), "model").iloc[0]
    assert (summary["status"], summary["formula"]) == ("winner", "log(demand) ~ log(gdp)")
    assert summary["dropped_drivers"] == "price"


def test_extended_drivers_start_the_forecast_but_are_not_fitted():
    late = {**DRIVERS, "gdp": np.where((HISTORY > 2022) | (HISTORY < 2000), np.nan, DRIVERS["gdp"])}
    summary = records(contest(drivers=late), "model").iloc[0]
    assert (summary["status"], summary["first_year"], summary["last_year"]) == ("winner", 2000, 2022)


def test_a_study_can_choose_a_rejected_model_but_not_a_missing_one():
    result = contest(**FAULTS["wrong_sign"], chosen="first")
    assert result.winner.specification.name == "first"
    assert "elasticity" in result.cautions[0]
    assert contest(**FAULTS["gap_in_driver"], chosen="first").winner.specification.name == "next"
    assert "Did you mean 'first'?" in contest(chosen="frist").cautions[0]


def test_a_winner_without_drivers_borrows_its_scenarios():
    result = contest(chosen="next")
    paths, basis = scenario_paths(result, DriverSettings())
    lender = result.trials[0].forecasts
    assert paths["high"][-1] / paths["medium"][-1] == pytest.approx(lender["high"][-1] / lender["medium"][-1])
    assert basis == "drivers' past variation, through first"


def test_scenarios_that_a_study_gives_upside_down_are_put_in_order():
    last = DRIVERS["gdp"][-1]
    result = contest(
        projections={"gdp": {"low": {2025: last * 1.1}, "medium": {2025: last}, "high": {2025: last * 0.9}}}
    )
    paths, _ = scenario_paths(result, DriverSettings())
    assert paths["low"][-1] < paths["medium"][-1] < paths["high"][-1]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(
    st.lists(st.sampled_from([-5.0, 0.0, 1.0, 90.0, 100.0, 105.0, np.nan]), max_size=14),
    st.sampled_from([-5.0, 0.0, 100.0]),
    st.sampled_from([np.nan, 0.0, -1.0, 20.0]),
    st.sampled_from([PEAK_MODELS, ENERGY_MODELS]),
)
def test_any_history_gives_a_finite_ordered_forecast_and_a_word_on_every_model(
    earlier, last, price, catalogue
):
    result = run_contest(catalogue, case([*earlier, last], changed("price", 2021, price)), SystemSettings())
    paths, _ = scenario_paths(result, DriverSettings())
    low, medium, high = (paths[name][result.case.start :] for name in ("low", "medium", "high"))
    assert np.isfinite([low, medium, high]).all()
    assert (low <= medium).all() and (medium <= high).all()
    assert low[0] == high[0] == last
    assert records(result, "model")["explanation"].count() == len(catalogue)
