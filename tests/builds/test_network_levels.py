"""Feeders, zones and bulk supply points in one study, with their limits."""

import numpy as np
import pandas as pd
import pytest
from layered_study import write_layered_study
from replanning import KEY, Replanned
from studies import peakcast

from peakcast.inputs.network import Network
from peakcast.inputs.network.levels import OWN_LOAD_COLUMNS, settle_levels
from peakcast.settings import Settings

pytestmark = pytest.mark.xdist_group("levels")

CASE = ("summer", 2030, "medium", 50)
FEEDERS = ["Homes", "Offices", "Shops"]


@pytest.fixture(scope="module")
def layered(shared_build):
    return shared_build("layered", lambda folder: write_layered_study(folder / "study"))


def forecast(source, column="non_coincident_mw"):
    return source.query("from fct_max_demand").pivot(index=KEY, columns="connection_point", values=column)


def test_the_system_counts_each_load_once(layered):
    counted = layered.query("select distinct connection_point from fct_max_demand where counts_in_system")
    assert set(counted["connection_point"]) == {"Zone", "Other zone"}
    assert forecast(layered, "coincident_mw").loc[
        ("summer", 2034, "medium", 50), ["Zone", "Other zone"]
    ].sum() == pytest.approx(250)
    energy = layered.query("from fct_annual_energy where year in (2022, 2030)").pivot(
        index="year", columns="name", values="delivered_gwh"
    )
    assert energy["East"].to_numpy() == pytest.approx((energy["Zone"] + energy["Other zone"]).to_numpy())
    assert energy.loc[2030, "Bulk"] == pytest.approx(energy.loc[2030, "East"])
    assert 1.1 * energy.loc[2030, FEEDERS].sum() == pytest.approx(energy.loc[2030, "Zone"], rel=0.03)


def test_children_are_reconciled_to_their_metered_parent_at_its_peak(layered):
    at_parents_peak = forecast(layered, "coincident_mw")[FEEDERS].sum(axis=1)
    assert 1.1 * at_parents_peak.to_numpy() == pytest.approx(forecast(layered)["Zone"].to_numpy())
    mw = forecast(layered)
    assert (mw[["Offices", "Shops"]].max(axis=1) < mw["Bus"]).all()
    assert (mw["Bus"] < mw["Offices"] + mw["Shops"]).all()


def test_a_regions_cars_and_a_feeders_pv_reach_each_level_once(layered):
    gwh = layered.query("from fct_energy_allocation where year = 2031").set_index("connection_point")[
        "vehicles_gwh"
    ]
    assert gwh.to_dict() == pytest.approx({"Zone": 14, "Other zone": 6, "Homes": 8, "Offices": 2, "Shops": 4})
    pv = layered.query("from fct_pv_effect where (season, year) = ('summer', 2031)").set_index(
        "connection_point"
    )
    assert pv.loc["Zone", "pv_capacity_mw"] == pytest.approx(pv.loc["Homes", "pv_capacity_mw"])
    assert pv.loc["Zone", "pv_effect_mw"] > 1


def test_the_reports_method_measures_effects_on_one_day_for_every_poe(layered):
    effects = layered.query(
        "from fct_waterfall where (connection_point, season, year) = ('Homes', 'summer', 2034)"
    )
    day = layered.query(
        "from fct_peak_day_profile where (connection_point, season, year) = ('Homes', 'summer', 2034)"
    )
    assert effects["pv_mw"].tolist() == pytest.approx(
        [day["with_pv_mw"].max() - day["underlying_mw"].max()] * 3
    )


def test_diversity_can_follow_the_time_of_the_peak(layered):
    factors = forecast(layered, "diversity_factor").loc["summer"]
    assert factors["Homes"].nunique() > 1


def test_a_block_load_reaches_every_level_above_it_and_no_other(layered):
    load = {"connection_point": "Shops", "mw": 12.0, "start_date": "2027-10-01", "in_system_forecast": False}
    change = (forecast(Replanned(layered).add("block_loads", [load]).futures()) - forecast(layered)).loc[CASE]
    assert change[["Shops", "Zone"]].tolist() == pytest.approx([12, 12])
    assert change[["Homes", "Offices", "Other zone"]].tolist() == pytest.approx([0, 0, 0], abs=1e-6)
    assert change[["Bus", "Bulk"]].between(10, 12.5).all()


@pytest.mark.parametrize(("taker", "zone_mw"), [("Homes", 0), ("Other zone", -5)])
def test_a_transfer_moves_a_parent_only_when_it_leaves_it(layered, taker, zone_mw):
    transfer = {"from_point": "Shops", "to_point": taker, "mw": 5.0, "start_date": "2027-10-01"}
    house = Replanned(layered).add("transfers", [transfer]).futures()
    change = (forecast(house, "unreconciled_mw") - forecast(layered, "unreconciled_mw")).loc[CASE]
    assert change[["Shops", taker, "Zone", "Offices"]].tolist() == pytest.approx(
        [-5, 5, zone_mw, 0], abs=1e-6
    )
    assert forecast(house).loc[CASE, "Bulk"] == pytest.approx(forecast(layered).loc[CASE, "Bulk"], abs=0.5)


@pytest.mark.parametrize("seed", range(3))
def test_adding_unmetered_parents_changes_neither_the_system_nor_any_child(layered, seed):
    house, random = Replanned(layered), np.random.default_rng(seed)
    rows = {
        row["connection_point"]: row
        for row in house.connection.sql("from warehouse.main_peakcast_raw.connection_points")
        .to_arrow_table()
        .to_pylist()
    }
    metered = [
        type("Source", (), {"role": "meter", "connection_point": name})
        for name in rows
        if not rows[name]["is_summed"]
    ]
    for number in range(3):
        parent = rows[random.choice(sorted(rows))]["parent"]
        siblings = [row for row in rows.values() if row["parent"] == parent]
        rows[f"New {number}"] = {**rows["Bulk"], "connection_point": f"New {number}", "parent": parent}
        for row in random.permutation(siblings)[: random.integers(1, 3)]:
            row["parent"] = f"New {number}"
    assert (
        settle_levels(
            Network(Settings(time_zone="UTC"), rows=rows), metered, dict.fromkeys(OWN_LOAD_COLUMNS, ())
        )
        == []
    )
    house.table("connection_points", list(rows.values()))
    house.run(
        "stg_connection_points",
        "stg_network_levels",
        "int_series",
        "int_series_names",
        "int_sharing_weights",
        "int_power_factors",
    )
    after, before = forecast(house.futures()), forecast(layered)
    assert {"New 0", "New 1", "New 2"} < set(after)
    pd.testing.assert_frame_equal(after[before.columns], before, rtol=1e-6)
    system = "select demand_mw from fct_system_demand order by season, year, poe"
    assert house.query(system)["demand_mw"].tolist() == pytest.approx(
        layered.query(system)["demand_mw"].tolist()
    )


def test_room_respects_the_limits_above_and_an_unrated_point_has_none(layered):
    room = layered.query("from fct_headroom where (season, year) = ('summer', 2025)").set_index(
        "connection_point"
    )
    zone_mw = 205 - forecast(layered).loc[("summer", 2025, "medium", 10), "Zone"]
    assert zone_mw > 0
    assert room.loc["Homes", ["load_room_mw", "load_limited_by", "load_limit_kind"]].tolist() == [
        pytest.approx(zone_mw),
        "Zone",
        "firm",
    ]
    assert (room.loc["Shops", "is_rated"], np.isnan(room.loc["Shops", "load_room_mw"])) == (False, True)
    statuses = layered.query("from fct_constraint_outlook where connection_point = 'Shops'")
    assert statuses["status"].tolist() == ["unrated"] * 2


def test_unserved_energy_and_the_first_year_over_follow_from_the_constraints(demo):
    firm = demo.query(
        """from fct_constraints where (connection_point, season, scenario, limit_kind)
        = ('Hazel Central', 'summer', 'medium', 'firm')"""
    ).set_index(["year", "poe"])
    mwh = (firm["energy_over_mwh"] + firm["shoulder_energy_over_mwh"])[2030]
    key = "where (connection_point, season, scenario) = ('Hazel Central', 'summer', 'medium')"
    (unserved,) = demo.query(f"from fct_headroom {key} and year = 2030")["expected_unserved_mwh"]
    assert unserved == pytest.approx((0.3 * mwh[10] + 0.7 * mwh[50]) * 0.004)
    assert unserved > 0
    outlook = demo.query(f"from fct_constraint_outlook {key} and limit_kind = 'firm'").iloc[0]
    # The data centre opens in October 2027.
    assert (outlook["limit_mva"], outlook["first_year"], outlook["first_poe50_year"]) == (80 + 10, 2028, 2028)
    assert outlook["earliest_year"] <= 2028 <= outlook["latest_year"]


def test_the_planning_table_holds_numbers_and_names_its_release(demo, tmp_path):
    result = peakcast("export", demo.out, "--planning-table", "--to", tmp_path / "plan.xlsx")
    assert "draft" in result.stdout, result.stderr
    sheets = pd.read_excel(tmp_path / "plan.xlsx", sheet_name=None, engine="calamine")
    assert demo.release.resolve().name in sheets["contents"].iloc[0, 0]
    summer = sheets["summer"].set_index("connection_point")
    mva = demo.query(
        """from fct_capacity where (connection_point, season, scenario, poe)
        = ('Elm Junction', 'summer', 'medium', 10) order by year"""
    )["demand_mva"]
    row = summer.loc["Elm Junction"]
    assert row.filter(like="poe10").tolist() == pytest.approx(mva.tolist())
    assert row[["normal_mva", "firm_mva", "transfer_mva", "power_factor"]].tolist() == pytest.approx(
        [80, 72, 6, 0.95]
    )
    # Its upgrade of October 2031 takes the firm limit to 90.
    assert row.filter(like="load_at_risk").tolist() == pytest.approx(
        (mva - ([78] * 7 + [96] * 3)).clip(lower=0).tolist()
    )
    assert "2019-10-15" in summer.loc["Juniper Flat", "status"]
