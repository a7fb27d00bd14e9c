import numpy as np
import pytest
from invented_economy import HISTORY, case, economy, noise, seed

from peakcast.econometrics.contest import read_catalogue
from peakcast.econometrics.regression import complete_years, estimate, project
from peakcast.formula import Formula, evaluate, solve_for_demand
from peakcast.problems import InputError
from peakcast.settings import load_settings
from peakcast.settings.system import PeakSpecification

DRIVERS = economy()
LAST = len(HISTORY) - 1


def fit_and_project(text, demand):
    formula, values = Formula.parse(text), case(demand, DRIVERS).values()
    fit = estimate(formula, values, complete_years(formula, values))
    return fit, project(fit, values, LAST), values


@pytest.mark.parametrize(
    "text",
    [
        "demand",
        "demand ~",
        "gdp ~ price",
        "demand ~ demand",
        "demand ~ smoothed",
        "demand ~ gdp - price",
        "demand ~ gdp ** 2",
        "demand ~ sqrt(gdp)",
        "demand ~ log(gdp, 10)",
        "demand ~ log",
        "demand ~ gdp.real",
        "demand ~ log(gdp",
        "lag(demand) ~ gdp",
        "demand / demand ~ gdp",
    ],
)
def test_anything_outside_the_language_is_refused(text):
    with pytest.raises(ValueError):
        Formula.parse(text)


def test_a_bad_formula_in_a_study_names_the_file_and_the_remedy(tmp_path):
    (tmp_path / "study.yml").write_text(
        "time_zone: UTC\nsystem:\n  models:\n    - name: mine\n      formula: demand ~ sqrt(gdp)\n"
    )
    with pytest.raises(InputError, match=r"study\.yml.*system\.models\.formula.*Replace `sqrt\(gdp\)`"):
        load_settings(tmp_path)


def test_a_bad_row_in_a_seed_is_named():
    rows = seed("peak_models")
    rows.loc[rows["name"] == "log_gdp", "formula"] = "demand ~ ("
    with pytest.raises(ValueError, match="log_gdp"):
        read_catalogue(rows, PeakSpecification)


@pytest.mark.parametrize(
    "target", ["demand", "log(demand / population)", "diff(demand / population)", "diff(log(demand))"]
)
def test_solving_for_demand_undoes_the_target(target):
    values = {**DRIVERS, "demand": 100 * noise(0.1)}
    solved = solve_for_demand(target, evaluate(target, values)[1:], values, slice(1, None))
    assert solved == pytest.approx(values["demand"][1:])


def test_a_model_of_levels_starts_from_the_last_year():
    demand = (50 + 0.002 * DRIVERS["gdp"]) * noise(0.03)
    _, forecast, values = fit_and_project("demand ~ gdp", demand)
    slope = np.polyfit(DRIVERS["gdp"], demand, 1)[0]
    assert forecast[LAST:] == pytest.approx(demand[-1] + slope * (values["gdp"][LAST:] - DRIVERS["gdp"][-1]))


def test_a_lagged_model_feeds_on_its_own_forecast():
    def run(gdp):
        demand = [100.0]
        for value in gdp[1:]:
            demand.append(10 + 0.001 * value + 0.4 * demand[-1])
        return np.array(demand)

    fit, forecast, values = fit_and_project("demand ~ gdp + lag(demand)", run(DRIVERS["gdp"]))
    assert fit.coefficients == pytest.approx([10, 0.001, 0.4])
    assert forecast == pytest.approx(run(values["gdp"]))


def test_a_difference_model_adds_up_its_changes():
    _, forecast, values = fit_and_project(
        "diff(demand) ~ diff(gdp)", 3 * (HISTORY - 1995) + 0.001 * DRIVERS["gdp"]
    )
    assert forecast == pytest.approx(3 * np.arange(len(forecast)) + 0.001 * values["gdp"])


def test_two_stages_match_two_regressions_by_hand():
    gdp, demand = DRIVERS["gdp"], (50 + 0.002 * DRIVERS["gdp"]) * noise(0.03)
    fit, _, _ = fit_and_project("demand ~ gdp + lag(smoothed)", demand)
    first = np.c_[np.ones(len(gdp)), HISTORY, gdp]
    smoothed = first @ np.linalg.lstsq(first[1:], demand[1:])[0]
    second = np.c_[np.ones(LAST), gdp[1:], smoothed[:-1]]
    assert fit.coefficients == pytest.approx(np.linalg.lstsq(second, demand[1:])[0], rel=1e-5)
