"""New loads and customers' forecasts in the demo. Harbour's system forecast is supplied; Inland's is ours."""

import numpy as np
import pandas as pd
import pytest
from replanning import KEY, Replanned
from scipy import stats

from peakcast.demo import load, network

pytestmark = pytest.mark.xdist_group("replanning")

MW = "non_coincident_mw"
SUMMER_2030 = ("summer", 2030, "medium", 50)
SMELTER = "Granite Smelter"
LIVE = [point.name for point in network.POINTS if point.name != "Juniper Flat"]


@pytest.fixture(scope="module")
def before(demo):
    return Replanned(demo).forecast()


def block_load(point, mw, start_date="2027-10-01", **given):
    return {"connection_point": point, "mw": float(mw), "start_date": start_date, **given}


def others(points, *names):
    return points[MW].drop(list(names)).to_numpy()


def notes(house):
    return house.run("fct_input_notes").query("line >= 1000")


@pytest.mark.parametrize(
    ("point", "region", "given"),
    [
        ("Ivy Mill", "Inland", {}),
        ("Oak Crossing", "Inland", {}),
        ("Birch Hill", "Harbour", {"in_system_forecast": False}),
    ],
)
def test_a_large_load_arrives_whole_and_raises_the_system(demo, before, point, region, given):
    house = Replanned(demo).add("block_loads", [block_load(point, 100, **given)])
    points, systems = house.forecast()
    assert (points[MW] - before[0][MW])[point, *SUMMER_2030] == pytest.approx(100)
    assert others(points, point) == pytest.approx(others(before[0], point))
    rise = (systems["demand_mw"] - before[1]["demand_mw"])[region, *SUMMER_2030]
    assert rise == pytest.approx(100 * points["diversity_factor"][point, *SUMMER_2030])
    top_down = house.run("fct_top_down_forecast").set_index(["region", *KEY])["delivered_mw"]
    assert top_down["Inland", *SUMMER_2030] == pytest.approx(systems["demand_mw"]["Inland", *SUMMER_2030])
    assert notes(house).empty


def test_an_absorbed_load_is_named_with_the_fall_that_it_causes(demo, before):
    house = Replanned(demo).add("block_loads", [block_load("Birch Hill", 100, description="Foundry")])
    points, systems = house.forecast()
    assert systems["demand_mw"].to_numpy() == pytest.approx(before[1]["demand_mw"].to_numpy(), abs=0.5)
    fall = (points[MW] / before[0][MW] - 1)["Cedar Park", *SUMMER_2030]
    rows = house.query("from fct_load_pipeline where description = 'Foundry'").set_index(KEY[:3])
    assert fall < -0.15
    assert rows["neighbour_change"][SUMMER_2030[:3]] == pytest.approx(fall, abs=0.02)
    assert not rows.query("requested_mw == 0")["lowers_neighbours"].any()
    (note,) = notes(house).itertuples()
    assert "'Foundry' at Birch Hill" in note.message
    assert "`in_system_forecast` to no" in note.remedy
    assert not demo.query("from fct_load_pipeline")["lowers_neighbours"].any()


def test_our_model_holds_small_loads_until_together_they_outgrow_it(demo):
    loads = [block_load("Ivy Mill", 0.5 + number / 1000, "2032-10-01") for number in range(30)]
    house = Replanned(demo).change("delete from stg_block_loads").add("block_loads", loads)
    house.forecast()
    rows = house.query(
        "from fct_load_pipeline where season = 'summer' and year = 2033 and scenario = 'medium'"
    )
    growth = demo.warehouse("""
        select max(modelled_mw) filter (year = 2033) - max(modelled_mw) filter (year = 2024)
        from int_top_down_forecast
        where region = 'Inland' and season = 'summer' and origin_year = 2024
            and scenario = 'medium' and poe = 50
    """).iloc[0, 0]
    absorbed = rows.query("in_system_forecast")["counted_mw"].sum()
    assert growth / 4 - 0.55 < absorbed <= growth / 4
    assert absorbed > 0
    assert absorbed + rows["added_mw"].sum() == pytest.approx(rows["requested_mw"].sum())


def test_a_supplied_forecast_holds_nothing_after_its_last_year(demo):
    house = Replanned(demo).change("delete from stg_system_forecast where year > 2027")
    short, _ = house.forecast()
    points, _ = house.add("block_loads", [block_load("Birch Hill", 100)]).forecast()
    assert (points[MW] - short[MW])["Birch Hill", *SUMMER_2030] == pytest.approx(100)
    assert others(points, "Birch Hill") == pytest.approx(others(short, "Birch Hill"))


def test_added_load_that_is_transferred_on_still_robs_nobody(demo, before):
    transfer = {"from_point": "Dune Point", "to_point": "Alder Bay", "start_date": "2028-10-01", "mw": 90.0}
    house = Replanned(demo).add("block_loads", [block_load("Dune Point", 100, in_system_forecast=False)])
    points, systems = house.add("transfers", [transfer]).forecast()
    assert_sums_and_order(points, systems)
    pair = ("Dune Point", "Alder Bay")
    assert others(points, *pair) == pytest.approx(others(before[0], *pair), rel=0.01)
    assert (points[MW] - before[0][MW])["Alder Bay", *SUMMER_2030] == pytest.approx(90, rel=0.02)


def test_stage_utilisation_and_ramp(demo, before):
    given = {"stage": "applied", "utilisation": 0.6, "ramp_years": 2.5}
    house = Replanned(demo).add("block_loads", [block_load("Ivy Mill", 200, **given)])
    gains = (house.forecast()[0][MW] - before[0][MW])["Ivy Mill", "summer"].xs(50, level="poe").unstack()
    assert gains.loc[2027:2031, "medium"].tolist() == pytest.approx([0, 19.2, 38.4, 48, 48])
    assert gains.loc[2031, ["low", "high"]].tolist() == pytest.approx([12, 84])
    pipeline = house.query("from fct_load_pipeline where stage = 'applied'").set_index(KEY[:3])
    assert pipeline.loc[("summer", 2029, "medium"), ["requested_mw", "counted_mw"]].tolist() == [200, 38.4]
    listed = house.run("fct_network_changes").query("stage == 'applied'")
    assert listed[["mw", "probability"]].to_numpy().tolist() == [[200, 0.4]]


def test_an_overdue_doubtful_load_is_future_load_and_not_history(demo, before):
    house = Replanned(demo).add("block_loads", [block_load("Ivy Mill", 40, "2021-01-01", probability=0.5)])
    points, _ = house.forecast()
    assert house.run("int_restatements").query("series_id == 'point:Ivy Mill' and date < '2024-05-01'").empty
    assert (points[MW] - before[0][MW])["Ivy Mill", "summer", 2025, "medium", 50] == pytest.approx(20)


def test_a_distributor_is_published_as_trimmed(demo):
    rows = demo.query("""
        from fct_customer_forecasts join fct_max_demand using (connection_point, season, year)
        where scenario = 'medium' and poe = 50 and connection_point != 'Granite Smelter'
    """)
    assert rows["trim_factor"].nunique() == 20
    by_hand = rows["submitted_mw"] * rows["alignment_factor"] * rows["trim_factor"]
    assert rows[MW].to_numpy() == pytest.approx(by_hand)
    assert rows[MW].to_numpy() == pytest.approx(rows["trimmed_mw"])


def test_a_load_that_a_distributor_has_submitted_counts_once(demo, before):
    house = Replanned(demo).add("block_loads", [block_load("Oak Crossing", 100)])
    house.change("""update stg_customer_forecasts set mw = mw + 100
        where connection_point = 'Oak Crossing' and year >= 2028""")
    points, _ = house.forecast()
    assert (points[MW] - before[0][MW])["Oak Crossing", *SUMMER_2030] == pytest.approx(100, abs=0.5)
    assert others(points, "Oak Crossing") == pytest.approx(others(before[0], "Oak Crossing"), rel=0.01)


def test_a_direct_customers_expansion_moves_no_other_point(demo, before):
    expansion = f"update stg_customer_forecasts set mw = mw + 80 where connection_point = '{SMELTER}'"
    points, _ = Replanned(demo).change(f"{expansion} and year > 2027").forecast()
    assert (points[MW] - before[0][MW])[SMELTER, *SUMMER_2030] == pytest.approx(80)
    assert others(points, SMELTER) == pytest.approx(others(before[0], SMELTER))


def test_a_supplied_forecast_with_no_room_for_a_direct_customer_gives_way_and_says_so(demo):
    row = "('Inland', 'summer', 2030, 'medium', 50, 50)"
    house = Replanned(demo).change(f"insert into stg_system_forecast values {row}")
    points, systems = house.forecast()
    assert_sums_and_order(points, systems)
    assert points["scaling_factor"]["Ivy Mill", *SUMMER_2030] == 1
    assert house.run("fct_input_notes")["message"].str.contains("Inland does not fit them").sum() == 1


def submissions(series_id, figures, basis="own_peak", customer="Harbour Power"):
    kind, name = series_id.split(":")
    owner = (
        {"connection_point": name} if kind == "point" else {"region": "Harbour", "area": name.split("/")[1]}
    )
    row = {"series_id": series_id, "season": "summer", "scenario": "medium", "poe": 50, "basis": basis}
    row |= {"customer": customer, "customer_type": "distributor", **owner}
    return [{**row, "year": year, "mw": float(mw)} for year, mw in figures.items()]


def test_an_areas_submission_is_shared_among_its_points_that_have_none(demo):
    area = submissions("area:Harbour/City", {2024: 260, 2034: 390})
    house = Replanned(demo).change("delete from stg_system_forecast where season = 'winter'")
    house.add("customer_forecasts", area + submissions("point:Birch Hill", {2024: 45, 2034: 45})).forecast()
    rows = house.query("from fct_customer_forecasts where region = 'Harbour' and year = 2034")
    rows = rows.set_index("connection_point")
    assert set(rows.index) == {point.name for point in network.POINTS if point.area == "City"}
    assert rows["submitted_mw"]["Birch Hill"] == 45
    (diversity,) = house.query("""select diversity_factor from int_diversity_factors
        where series_id = 'area:Harbour/City' and season = 'summer' and origin_year = 2024""").iloc[0]
    assert rows["submitted_mw"] @ rows["diversity_factor"] == pytest.approx(390 * diversity)
    shared = rows.query("shared_from_area == 'City'")
    assert len(shared) == 4
    assert np.ptp(shared["submitted_mw"] / shared["own_forecast_mw"]) < 1e-9


@pytest.mark.parametrize(
    ("basis", "group"),
    [("area_peak", ["Alder Bay", "Dune Point"]), ("distributor_peak", ["Dune Point", "Hazel Central"])],
)
def test_a_figure_at_a_groups_peak_is_divided_by_the_share_drawn_then(demo, basis, group):
    rows = [row for name in group for row in submissions(f"point:{name}", {2025: 20}, basis)]
    house = Replanned(demo).add("customer_forecasts", rows)
    found = house.run("int_group_peak_shares", "int_customer_submissions").set_index("connection_point")
    days, shares = load.history_dates(), []
    meters = np.array([load.metered_mw(point) for point in network.POINTS if point.name in group])
    for summer in demo.query(
        "from dim_season_year where season = 'summer' and year between 2020 and 2024"
    ).itertuples():
        mw = meters[:, (days >= summer.starts_on) & (days <= summer.ends_on)].reshape(2, -1)
        shares.append(mw[:, mw.sum(axis=0).argmax()] / mw.max(axis=1))
    assert np.min(shares) < 0.99
    assert found["own_peak_mw"][group].tolist() == pytest.approx(20 / np.mean(shares, axis=0), rel=1e-3)


def random_loads(random, names, **given):
    def some(*choices):
        return choices[random.integers(len(choices))]

    return [
        block_load(
            str(name),
            some(1, 1, 1, -0.2) * some(1, 10, 100) * random.uniform(0.5, 2),
            f"{random.integers(2025, 2033)}-{random.integers(1, 13):02}-01",
            probability=some(None, None, 0.5),
            stage=some(None, "enquiry", "applied", "contracted", "building"),
            utilisation=some(None, 0.6),
            ramp_years=some(None, 2, 3.5),
            scenario=some(None, None, None, "low", "medium", "high"),
            season=some(None, None, "summer"),
            **{"in_system_forecast": some(None, True, False), **given},
        )
        for name in names
    ]


def assert_sums_and_order(points, systems):
    sums = points.groupby(["region", *KEY])["coincident_mw"].sum()
    assert sums.to_numpy() == pytest.approx(
        (systems["demand_mw"] - systems["outside_mw"]).to_numpy(), rel=1e-7
    )
    assert points[MW].to_numpy() == pytest.approx(
        points["unreconciled_mw"] * points["scaling_factor"], abs=1e-9
    )
    for mw in (points[MW], systems["demand_mw"]):
        by_poe, by_scenario = mw.unstack("poe"), mw.unstack("scenario")
        assert (by_poe[10] >= 1.01 * by_poe[50] - 1e-6).all()
        assert (by_poe[90] <= by_poe[50] + 1e-6).all()
        assert (by_scenario["low"] <= by_scenario["medium"] + 1e-6).all()
        assert (by_scenario["medium"] <= by_scenario["high"] + 1e-6).all()


@pytest.mark.parametrize("seed", range(5))
def test_random_registers(demo, seed):
    random = np.random.default_rng(seed)
    house = Replanned(demo).add("block_loads", random_loads(random, random.choice(LIVE, 8)))
    direct = random.choice(["Hazel Central", "Dune Point"])
    figures = {year: random.uniform(20, 70) for year in range(2025, 2035)}
    house.add(
        "customer_forecasts",
        pd.DataFrame(submissions(f"point:{direct}", figures)).assign(customer_type="direct"),
    )
    loaded, loaded_systems = house.forecast()

    pair = random.choice(["Alder Bay", "Birch Hill", "Cedar Park", "Elm Junction"], 2, replace=False)
    transfer = {
        "from_point": pair[0],
        "to_point": pair[1],
        "start_date": "2026-10-01",
        "mw": random.uniform(1, 9),
    }
    moved, moved_systems = house.add("transfers", [transfer]).forecast()
    change = (moved["unreconciled_mw"] - loaded["unreconciled_mw"]).xs(SUMMER_2030, level=KEY)
    assert change[pair].tolist() == pytest.approx([-transfer["mw"], transfer["mw"]])
    assert moved_systems["demand_mw"]["Harbour", *SUMMER_2030] == pytest.approx(
        loaded_systems["demand_mw"]["Harbour", *SUMMER_2030]
    )

    hosts = random.choice(["Alder Bay", "Fern Valley", "Ivy Mill", "Kestrel Rise"], 2, replace=False).tolist()
    points, systems = house.add(
        "block_loads", random_loads(random, hosts, in_system_forecast=False)
    ).forecast()
    assert (points[MW] != moved[MW]).any()
    assert others(points, *hosts) == pytest.approx(others(moved, *hosts))

    assert_sums_and_order(points, systems)
    submitted = house.query("from stg_customer_forecasts where customer_type = 'direct'")
    submitted = submitted.set_index(["connection_point", *KEY])["mw"]
    assert points[MW][submitted.index].to_numpy() == pytest.approx(submitted.to_numpy())
    assert house.run("audit_waterfall")["unexplained_mw"].abs().max() < 1e-6


@pytest.mark.parametrize("truth", [stats.gumbel_r(100, 5), stats.norm(100, 5), stats.gamma(9, 80, 2)])
def test_other_poe_levels_follow_the_distribution_behind_the_published_three(demo, truth):
    house = Replanned(demo).settings(system={"extra_poe_levels": [2, 5, 10, 25, 95]})
    house.table("truth", {"poe": [10, 50, 90], "mw": truth.isf([0.1, 0.5, 0.9])}, season="summer")
    house.change("""create table int_every_level as select * replace (mw as non_coincident_mw)
        from int_reconciled_forecast join truth using (season, poe) where is_published""")
    mw = house.run("fct_demand_by_basis").set_index(["name", *KEY])["delivered_mw"].sort_index()
    levels = mw["Birch Hill", *SUMMER_2030[:3]]
    assert levels.index.tolist() == [2, 5, 10, 25, 50, 90, 95]
    assert levels.to_numpy() == pytest.approx(truth.isf(levels.index / 100), rel=0.003)
    assert (mw.unstack("poe").diff(axis=1).fillna(0) <= 0).all(axis=None)
