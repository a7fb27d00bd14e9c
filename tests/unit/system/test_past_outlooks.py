"""GDP grew 4%, 2% and 3% from 2020, and an outlook made in 2021 expected 3% a year."""

import pytest
from input_studies import as_file, plain, read
from sql_models import Warehouse

OUTLOOK = """forecaster,vintage,year,GDP ($m),GWh
Bank,2021,2021,103,90
Bank,2021,2022,106.09,
Bank,2021,2023,109.2727,
"""
SETTING = """
create table stg_drivers as select 'R' as region, 'gdp' as driver, null::text as area, null::text as scenario,
    unnest([2020, 2021, 2022, 2023]) as year, unnest([100, 104, 106.08, 109.2624]) as value;
create table int_series as select 'system:R' as series_id, 'system' as series_kind, 'R' as region,
    'R' as name;
create table int_annual_energy as select 'system:R' as series_id, 2021 as year, 100.0 as delivered_gwh,
    true as is_complete;
create table int_seasonal_peaks (series_id text, season text, year int, coverage double,
    cleaned_actual_mw double);
create table int_own_system_forecast (region text, season text, origin_year int, year int, scenario text,
    poe int, own_mw double);
create table stg_past_forecasts (forecaster text, vintage int, connection_point text, region text,
    season text, year int, poe int, mw double);
"""


def test_drivers_are_scored_on_growth_and_energy_on_its_level(tmp_path):
    study = read(tmp_path, {"meter/a.csv": as_file(plain()), "past_outlooks.csv": OUTLOOK}, region="R")
    assert study.said("error") == study.said("warning") == []
    house = Warehouse().settings().table("stg_past_outlooks", study.inputs.tables["past_outlooks"])
    house.connection.execute(SETTING)
    scores = house.run("int_forecast_pairs", "int_forecast_accuracy", "fct_forecaster_accuracy")
    overall = scores[scores["years_ahead"].isna()].set_index("quantity")
    measures = ["pairs", "me", "mae", "mse", "pmae", "bias_direction"]
    assert overall.loc["gdp_growth", measures].tolist() == pytest.approx(
        [3, 0, 0.02 / 3, 0.0002 / 3, 2 / 9, 0], abs=1e-9
    )
    assert overall.loc["energy_gwh", measures].tolist() == pytest.approx([1, -10, 10, 100, 0.1, -1])
    assert scores.query("quantity == 'gdp_growth' and years_ahead == 1")["me"].item() == pytest.approx(0.01)
    assert scores["mae_mw"].isna().all()
