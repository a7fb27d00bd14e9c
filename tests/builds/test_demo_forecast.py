"""Each effect planted in the demo comes back out of the published tables."""

import numpy as np
import pandas as pd
import pytest

from peakcast.demo import load, network
from peakcast.demo.truth import true_peak_day_mw

POINTS = {point.name: point for point in network.POINTS}


def waterfall(demo, point, season="summer", scenario="medium", poe=50):
    sql = "from fct_waterfall where (connection_point, season, scenario, poe) = (?, ?, ?, ?) order by year"
    return demo.query(sql, point, season, scenario, poe).set_index("year")


def test_every_live_point_has_ten_years_at_every_level(demo):
    rows = demo.query("select connection_point, count(*) as n from fct_max_demand group by all")
    assert set(rows["connection_point"]) == {*POINTS, network.NEW_POINT, *network.BULK_SUPPLY} - {
        "Juniper Flat"
    }
    assert set(rows["n"]) == {2 * 10 * 3 * 3}
    retired = demo.query("from fct_forecast_status where connection_point = 'Juniper Flat'")
    assert set(retired["status"]) == {"retired"}
    assert retired["reason"].str.contains("2019-10-15").all()


def test_metered_peaks_equal_the_files_own(demo):
    readings = pd.read_csv(demo.study / "meter" / "Elm Junction.csv", parse_dates=["timestamp"])
    starts = readings["timestamp"] - pd.Timedelta(minutes=30)
    summer = readings[starts.dt.month.isin([11, 12, 1, 2, 3])]
    expected = summer["mw"].groupby(starts.dt.year + (starts.dt.month > 10)).max()
    published = demo.query(
        "from fct_normalised_demand where (connection_point, season, poe) = ('Elm Junction', 'summer', 50)"
    ).set_index("year")
    assert published["metered_actual_mw"].to_dict() == expected.to_dict()
    # The planted spike stays in the metered figure, on daylight time, and in no other.
    assert published.loc[2020, "metered_peak_at"] == pd.Timestamp("2020-02-12 11:30")
    assert published.loc[2020, "cleaned_actual_mw"] < 0.6 * network.SPIKE[2]


def test_cleaning_finds_the_planted_faults_and_nothing_else(demo):
    found = demo.query("select series, reason, first_date::varchar from fct_data_cleaning order by all")
    assert found.to_numpy().tolist() == [
        ["Elm Junction", "spike", "2020-02-12"],
        ["Fern Valley", "dropout", "2015-07-05"],
        ["Fern Valley", "gap", "2015-07-09"],
        ["Fern Valley", "no_load", "2015-07-06"],
        ["Juniper Flat", "after_last_load", "2019-10-16"],
        ["Kestrel Rise", "before_commissioning", "2012-05-01"],
    ]


def test_a_weather_gap_is_filled_and_flagged(demo):
    filled = demo.warehouse("from int_weather where is_imputed order by date")
    assert (set(filled["station"]), len(filled)) == ({"Ridge"}, 27)


@pytest.mark.parametrize("name", ["Alder Bay", "Ivy Mill", "Fern Valley", "Hazel Central"])
def test_adjusted_peaks_undo_pv_generation_and_network_changes(demo, name):
    point, dates = POINTS[name], load.history_dates()
    in_place = load.changes_mw(name, dates)
    underlying = load.metered_mw(point) + load.generator_mw(point)
    underlying += load.pv_capacity_mw(point, dates)[:, None] * load.pv_per_mw()
    expected = pd.Series(underlying.max(axis=1) + in_place[-1] - in_place, index=dates)
    days = demo.warehouse("from int_daily_demand where series_id = ? and is_usable", f"point:{name}")
    assert len(days) >= len(dates) - 4
    assert days["adjusted_peak_mw"].to_numpy() == pytest.approx(expected[days["date"]].to_numpy(), abs=0.005)


def test_a_renamed_point_keeps_its_whole_history(demo):
    years = demo.query(
        "select distinct year from fct_normalised_demand where connection_point = 'Birch Hill'"
    )
    assert sorted(years["year"]) == list(range(2012, 2025))


def test_pv_moves_the_peak_to_the_evening(demo):
    effect = demo.query(
        "from fct_pv_effect where (connection_point, season, scenario) = ('Alder Bay', 'summer', 'medium')"
    ).set_index("year")
    assert (effect["underlying_peak_time"].between("15:00", "16:30") & (effect["peak_time"] >= "19:00")).all()
    assert (effect["pv_at_new_peak_mw"] < effect["pv_effect_mw"]).all()
    assert (effect["pv_effect_mw"] < effect["pv_at_old_peak_mw"]).all()
    assert effect["is_capacity_extended"].to_dict() == {year: year >= 2032 for year in range(2025, 2035)}


def test_the_first_forecast_year_is_close_to_the_truth(demo):
    first = demo.query("from fct_max_demand where year = origin_year + 1 and scenario = 'medium'")
    first = first[first["connection_point"].isin(POINTS)]
    truth = [
        true_peak_day_mw(POINTS[row.connection_point], row.season, row.year, row.poe).max()
        for row in first.itertuples()
    ]
    assert np.abs(first["non_coincident_mw"] / truth - 1).mean() < 0.025


def test_future_changes_enter_by_date_probability_and_scenario(demo):
    assert waterfall(demo, "Hazel Central")["block_loads_mw"].tolist() == [0] * 3 + [25] * 7
    assert waterfall(demo, "Ivy Mill")["block_loads_mw"].tolist() == [0] * 2 + [3] * 8
    assert waterfall(demo, "Alder Bay", scenario="high").loc[2029, "block_loads_mw"] == 5
    assert waterfall(demo, "Alder Bay").loc[2029, "block_loads_mw"] == 0
    assert waterfall(demo, "Fern Valley").loc[2029:2030, "transfers_mw"].tolist() == [0, -4]
    totals = demo.query(
        "select sum(transfers_mw) as mw from fct_waterfall group by season, year, scenario, poe"
    )
    assert (totals["mw"] == 0).all()


def test_a_new_point_is_forecast_from_its_block_load(demo):
    steps = waterfall(demo, network.NEW_POINT, season="winter")
    assert (steps["non_coincident_mw"] - steps["reconciliation_mw"]).tolist() == pytest.approx(
        [0] * 2 + [10] * 8
    )


def test_embedded_generation_comes_off_again(demo):
    steps = waterfall(demo, "Ivy Mill")
    assert steps["generation_added_back_mw"].to_numpy() == pytest.approx(5, abs=0.01)
    assert steps["embedded_generation_mw"].to_numpy() == pytest.approx(-5, abs=0.01)


def test_regional_efficiency_is_its_departure_from_trend_shared_by_customers(demo):
    shares = demo.query(
        """select efficiency_mw, customers
        from fct_waterfall join dim_connection_point using (connection_point)
        where (season, year, scenario, poe) = ('summer', 2034, 'medium', 50) and efficiency_mw != 0
            and counts_in_system"""
    )
    assert len(shares) == 7
    expected = -0.3 * 10 * shares["customers"] / shares["customers"].sum()
    assert shares["efficiency_mw"].tolist() == pytest.approx(expected.tolist())
    assert waterfall(demo, "Birch Hill").loc[2026:2028, "demand_management_mw"].tolist() == [0, -1.5, -1.5]


def test_vehicles_raise_the_evening_peak_and_batteries_shave_it(demo):
    last = waterfall(demo, "Alder Bay").loc[2034]
    assert last["vehicles_mw"] > 1
    # 2.5 MW more batteries give at most 0.4 of their rating.
    assert -1 - 1e-5 <= last["batteries_mw"] < -0.5


def test_each_region_is_reconciled_by_itself(demo):
    supplied = pd.read_csv(demo.study / "system_forecast.csv")
    sums = demo.query(
        """select region, season, year, scenario, poe, sum(coincident_mw) as total
        from fct_max_demand where counts_in_system group by all"""
    )
    matched = supplied.merge(sums)
    assert len(matched) == len(supplied)
    assert matched["total"].tolist() == pytest.approx(matched["mw"].tolist())
    sources = demo.query(
        "select distinct region, source from fct_system_demand where scenario = 'medium' order by all"
    )
    assert sources.to_numpy().tolist() == [["Harbour", "supplied"], ["Inland", "top_down_model"]]
    rows = demo.query("from fct_max_demand")
    assert rows["non_coincident_mw"].to_numpy() == pytest.approx(
        rows["unreconciled_mw"] * rows["scaling_factor"]
    )


def test_diversity_matches_a_direct_calculation(demo):
    harbour = [point for point in network.POINTS if point.region == "Harbour"]
    is_winter = (load.history_dates() >= "2022-05-01") & (load.history_dates() <= "2022-09-30")
    demand = np.array([load.metered_mw(point)[is_winter].ravel() for point in harbour])
    expected = demand[:, demand.sum(axis=0).argmax()] / demand.max(axis=1)
    published = demo.query("from fct_diversity where season = 'winter' and year = 2022").set_index(
        "connection_point"
    )
    factors = published.loc[[point.name for point in harbour], "diversity_factor"]
    assert factors.to_numpy() == pytest.approx(expected, abs=1e-4)


def test_the_planted_overload_and_reverse_flow_are_found(demo):
    overloads = demo.query(
        """from fct_first_overload
        where (connection_point, season, scenario) = ('Hazel Central', 'summer', 'medium')"""
    ).set_index("poe")
    assert overloads.loc[[10, 50], "first_overload_year"].tolist() == [2028, 2028]
    reversals = demo.query(
        """select distinct connection_point, season, first_reverse_flow_year from fct_min_demand
        where poe = 50 and first_reverse_flow_year is not null order by all"""
    )
    assert reversals.to_numpy().tolist() == [["Dune Point", "summer", 2029], ["Dune Point", "winter", 2028]]
