import numpy as np
import pandas as pd
import pytest
from invented_economy import HISTORY, case, drivers_frame, economy, noise, seed

from peakcast.econometrics.contest import run_contest, scenario_paths
from peakcast.econometrics.trial import run_trial
from peakcast.energy.monte_carlo import (
    Dice,
    draw_futures,
    limits,
    simulate,
    simulate_contest,
    variation_about_average,
)
from peakcast.energy.sectors import forecast_energy
from peakcast.execution import Runner
from peakcast.settings import Settings
from peakcast.settings.system import DriverSettings, EnergySettings, Specification

DRIVERS = economy()
PEOPLE = DRIVERS["population"]
SECTORS = {
    # The Electricity Commission's 2006 coefficients.
    "residential": PEOPLE
    * np.exp(-3.446)
    * (DRIVERS["gdp"] / PEOPLE) ** 0.310
    * (DRIVERS["households"] / PEOPLE) ** 0.898
    * DRIVERS["price"] ** -0.150
    * noise(0.001),
    "commercial_industrial": (3470 + 0.127 * DRIVERS["gdp"] - 332 * DRIVERS["shortage"]) * noise(0.001, 2),
    "heavy_industrial": 5000 * noise(0.02, 3),
}


def run(sectors=SECTORS, drivers=DRIVERS, **energy):
    history = pd.DataFrame({"year": HISTORY, **sectors}).melt("year", var_name="sector", value_name="gwh")
    settings = Settings(time_zone="UTC", energy={"draws": 200, **energy})
    return forecast_energy(
        history.assign(region="R"), drivers_frame(drivers), seed("energy_models"), settings, Runner()
    )


@pytest.fixture(scope="module")
def results():
    return run()


def medium(results, sector):
    return results.query("record == 'forecast' and scenario == 'medium' and subject == @sector").set_index(
        "year"
    )


def test_planted_coefficients_are_recovered(results):
    found = results.query("record == 'coefficient'").set_index("model_name")["value"]
    assert found["per_head"].tolist()[1:] == pytest.approx([0.310, 0.898, -0.150], abs=0.015)
    assert found["linear_1"].tolist() == pytest.approx([3470, 0.127, -332], rel=0.05)
    assert set(medium(results, "residential")["model_name"]) == {"per_head"}


def test_the_whole_catalogue_is_fitted_when_its_drivers_are_there(results):
    models = results.query("record == 'model' and subject == 'commercial_industrial'")
    assert len(models) == 25
    assert models.query("status == 'skipped'")["model_name"].tolist() == ["linear_5"]


def test_heavy_industry_is_flat_in_every_scenario(results):
    rows = results.query("record == 'forecast' and subject == 'heavy_industrial'")
    assert set(rows["value"]) == {SECTORS["heavy_industrial"][-1]}
    assert set(rows["scenario"]) == {"low", "medium", "high"}


def test_limits_widen_and_the_total_is_narrower_than_its_parts(results):
    rows = medium(results, "commercial_industrial")
    width = rows["high"] - rows["low"]
    assert width[2024] == 0 < width[2025] < width[2029] < width[2034]
    last = results.query("scenario == 'medium' and year == 2034")
    total, parts = last.query("record == 'total'").iloc[0], last.query("record == 'forecast'")
    assert total["value"] == pytest.approx(parts["value"].sum())
    assert parts["low"].sum() < total["low"] < total["high"] < parts["high"].sum()


def test_limits_depend_on_the_seed_and_not_on_other_sectors(results):
    alone = {"residential": SECTORS["residential"]}
    assert medium(run(alone), "residential")["low"].tolist() == medium(results, "residential")["low"].tolist()
    assert (
        medium(run(alone, seed=1), "residential")["low"][2034] != medium(results, "residential")["low"][2034]
    )


def test_ninety_percent_limits_hold_about_ninety_percent_of_invented_futures():
    random, inside, dice, rules = np.random.default_rng(0), [], Dice(1, 300), EnergySettings()
    model = Specification(name="true", formula="log(demand) ~ log(gdp)")
    for _ in range(150):
        gdp = 100 * np.exp(np.cumsum(random.normal(0.025, 0.02, 40)))
        demand = gdp**0.7 * np.exp(np.cumsum(random.normal(0, 0.005, 40)) + random.normal(0, 0.01, 40))
        known = case(demand[:30], {"gdp": gdp[:30]})
        trial = run_trial(model, known, rules)
        runs = simulate(
            trial, known, draw_futures(known.outlook, 2024, dice, DriverSettings()), "s", dice, rules
        )
        low, high = limits(runs * trial.forecasts["medium"], trial.forecasts["medium"], 0.9)
        inside.append(((low <= demand) & (demand <= high))[30:])
    assert 0.8 < np.mean(inside) < 0.96


def test_futures_move_gdp_with_population():
    people = PEOPLE[-1]
    projections = {
        "population": {"low": {2034: people * 0.9}, "medium": {2034: people}, "high": {2034: people / 0.9}}
    }
    outlook = case(SECTORS["residential"], {"population": PEOPLE, "gdp": 3 * PEOPLE}, projections).outlook
    futures = draw_futures(outlook, 2024, Dice(0, 4000), DriverSettings())
    assert np.quantile(futures["population"][:, -1], 0.1) == pytest.approx(people * 0.9, rel=0.01)
    assert np.corrcoef(futures["gdp"][:, -1], futures["population"][:, -1])[0, 1] == pytest.approx(1)


def test_variation_about_the_moving_average_of_white_noise():
    series = np.random.default_rng(0).normal(100, 1, 5000)
    assert variation_about_average(series, 5) == pytest.approx(0.01 * np.sqrt(0.8), rel=0.03)


def test_first_year_sensitivity_shows_a_break_in_the_trend():
    energy = {"farming": 1000 + 20.0 * np.minimum(HISTORY - 1995, 15) + 5 * (HISTORY - 1995)}
    rows = (
        run(energy, {})
        .query("record == 'first_year' and model_name == 'naive_trend'")
        .set_index("first_year")
    )
    assert rows.loc[2010:, "value"].to_numpy() == pytest.approx(energy["farming"][-1] + 50)
    assert rows.loc[1995, "value"] > rows.loc[2005, "value"] > rows.loc[2010, "value"]
    assert medium(run(energy, {}, first_year=2010), "farming")["value"][2034] == pytest.approx(
        rows.loc[2010, "value"]
    )


def test_without_drivers_there_is_a_medium_trend_and_a_reason_for_the_rest():
    results = run(drivers={})
    assert set(results.query("record == 'forecast'")["scenario"]) == {"medium"}
    assert set(medium(results, "residential")["model_name"]) == {"naive_trend"}
    assert set(results.query("status == 'skipped'")["reason"]) == {"missing_driver"}


def test_a_late_sector_is_brought_up_to_date_and_an_ended_one_is_not():
    sectors = {
        "late": np.where(HISTORY > 2022, np.nan, HISTORY - 1900),
        "ended": np.where(HISTORY > 2010, np.nan, 5),
    }
    results = run(sectors, {})
    assert medium(results, "late")["value"][2024] == pytest.approx(124)
    assert results.query("subject == 'ended'")["reason"].tolist() == ["sector_ended"]


def test_a_study_adds_and_chooses_a_model():
    mine = {"sector": "heavy_industrial", "name": "line", "formula": "demand ~ trend"}
    results = run(models=[mine], use_models={"heavy_industrial": "line"})
    assert set(medium(results, "heavy_industrial")["model_name"]) == {"line"}


def test_limits_span_models_that_disagree():
    """Energy and a driver have both run on a line, but the driver is projected to stop."""
    line = 1000 + 20.0 * np.arange(len(HISTORY))
    projection = {"sites": {"medium": {2034: line[-1]}}}
    series = case(line * noise(0.001), {"sites": line}, projection)
    catalogue = [Specification(name=term, formula=f"demand ~ {term}") for term in ("trend", "sites")]
    rules, dice = EnergySettings(), Dice(1, 1000)
    result = run_contest(catalogue, series, rules)
    combined = scenario_paths(result, DriverSettings())[0]["medium"]
    runs = simulate_contest(result, {}, "sector", dice, rules)
    low, high = limits(combined * runs, combined, 0.9)
    assert combined[-1] == pytest.approx(line[-1] + 100, rel=0.002)
    assert (low[-1], high[-1]) == pytest.approx((line[-1], line[-1] + 200), rel=0.01)
