"""A region of three points with round numbers, forecast four years from 2020, through the customer models."""

import itertools

import pandas as pd
import pytest
from sql_models import Warehouse

ORIGIN = {"season": "summer", "origin_year": 2020}
YEARS = range(2021, 2025)
LEVELS = {10: 1.1, 50: 1, 90: 0.9}
SCENARIOS = {"low": 0.95, "medium": 1, "high": 1.05}
# Starting MW and diversity factor.
POINTS = {"Town": (100, 0.8), "Smelter": (50, 1.0), "Other": (20, 1.0)}
WITHOUT_HISTORY = """
alter table stg_connection_points add column suppliers text[] default [];
create table int_parent_outside_shares (supplier_id text, season text, origin_year int, outside_share double);
create table int_group_peak_shares (series_id text, customer text, basis text, season text, share double);
create table int_large_load_history (series_id text, season text, origin_year int, year int, is_live bool,
    delivered_own_peak_mw double);
create table int_system_basis as select distinct region, season, year, scenario, true as is_supplied,
    year as supplied_year, scenario as supplied_scenario, false as is_modelled from int_trend_forecast;
"""
MODELS = """
    int_large_load_points int_customer_submissions int_customer_paths int_submitted_forecast int_bottom_up
    int_customer_baseline int_adjusted_forecast int_reconciliation_inputs int_scaled_forecast
    int_reconciled_forecast int_published_forecast
""".split()  # noqa: SIM905


def submission(point, figures, **given):
    kind = "direct" if point == "Smelter" else "distributor"
    row = {"customer": "A", "submission": 2020, "scenario": "medium", "poe": 50, "basis": "own_peak", **given}
    return [
        {
            "series_id": f"point:{point}",
            "connection_point": point,
            "year": year,
            "mw": mw,
            "customer_type": kind,
            **row,
        }
        for year, mw in figures.items()
    ]


def steady(first, step):
    return {year: first + step * (year - 2021) for year in YEARS}


def review(rows, system_mw=200.0, block_loads_mw=0.0):
    """Our own forecast of each point grows 1 MW a year."""
    points = pd.DataFrame([(f"point:{name}", name, *rest) for name, rest in POINTS.items()])
    points.columns = ["series_id", "connection_point", "start_mw", "diversity_factor"]
    cells = pd.DataFrame(itertools.product(YEARS, SCENARIOS, LEVELS), columns=["year", "scenario", "poe"])
    own = points.merge(cells, how="cross").assign(is_published=True, is_applied=True, is_retired=False)
    own["unreconciled_mw"] = (own["start_mw"] + own["year"] - 2020) * own["poe"].map(
        {10: 1.04, 50: 1, 90: 0.97}
    )
    own = own.assign(trend_method="line", block_loads_mw=block_loads_mw, transfers_mw=0.0, added_mw=0.0)
    own = own.assign(baseline_mw=own["unreconciled_mw"], embedded_step_mw=0.0, zero_limit_mw=0.0)
    system = cells.assign(demand_mw=system_mw * cells["poe"].map(LEVELS) * cells["scenario"].map(SCENARIOS))
    house = Warehouse().settings()
    house.table("stg_customer_forecasts", rows, season="summer")
    house.table(
        "stg_connection_points",
        points,
        region="R",
        load_class="mixed",
        is_direct_customer=False,
        retired_on=pd.NaT,
        counts_in_system=True,
    )
    house.table(
        "int_series",
        points[["series_id"]],
        region="R",
        name=points["connection_point"],
        area="A",
        counts_in_system=True,
    )
    house.table("int_origins", [ORIGIN], is_published=True)
    house.table("int_forecast_years", {"year": range(2020, 2025)}, **ORIGIN)
    house.table("int_diversity_factors", points, **ORIGIN)
    house.table(
        "int_future_diversity", own[["series_id", "year", "diversity_factor"]].drop_duplicates(), **ORIGIN
    )
    house.table(
        "int_trend_forecast",
        own.drop(columns="diversity_factor"),
        region="R",
        counts_in_system=True,
        **ORIGIN,
    )
    house.table(
        "int_peak_effects",
        points[["series_id"]],
        year=2020,
        scenario="medium",
        poe=50,
        pv_mw=0.0,
        embedded_generation_mw=0.0,
        **ORIGIN,
    )
    house.table("int_system_forecast", system.dropna(), region="R", **ORIGIN)
    house.table("int_outside_shares", [ORIGIN], region="R", outside_share=0.0)
    house.connection.execute(WITHOUT_HISTORY)
    house.run(*MODELS)
    return house


def published(house, point):
    rows = house.query("from int_published_forecast").query("connection_point == @point")
    return rows.set_index(["scenario", "poe", "year"])["non_coincident_mw"].sort_index()


def by_year(house, mart):
    return house.run(mart).set_index("year").sort_index()


BOTH = submission("Town", steady(115, 5)) + submission("Smelter", steady(60, 0))
# The town implies a start of 110 against our 100, so it is aligned by 10/11.
TOWN_2024 = 130 * 10 / 11
BOTTOM_UP_2024 = 0.8 * TOWN_2024 + 60 + 24


@pytest.mark.parametrize(("gap", "status"), [(0.019, "validated"), (0.021, "flagged"), (-0.021, "flagged")])
def test_the_two_percent_rule_and_growth_is_trimmed_either_way(gap, status):
    top_down = BOTTOM_UP_2024 / (1 + gap)
    last = by_year(review(BOTH, top_down), "fct_customer_validation").loc[2024]
    assert last["status"] == status
    assert last[["bottom_up_mw", "gap", "trimmed_mw"]].tolist() == pytest.approx(
        [BOTTOM_UP_2024, gap, top_down]
    )


def test_a_distributor_is_aligned_and_trimmed_once():
    town = published(review(BOTH, 170), "Town")
    trim = (170 - 60) / (BOTTOM_UP_2024 - 60)
    assert town["medium", 50, 2024] == pytest.approx(TOWN_2024 * trim)
    assert town["medium", 50, 2022] == pytest.approx(120 * 10 / 11 * (170 - 60) / (0.8 * 120 * 10 / 11 + 22))
    # It takes the system's ratios, and shares what the smelter leaves with the other point's own POE10.
    high = TOWN_2024 * 1.05 * 1.1
    assert town["high", 10, 2024] == pytest.approx(
        high * (170 * 1.05 * 1.1 - 60.6) / (0.8 * high + 24 * 1.04), rel=1e-5
    )
    assert len(town) == 36


def test_a_direct_customer_keeps_its_own_figures_and_the_least_gap():
    smelter = published(review(BOTH + submission("Smelter", {2024: 90}, scenario="high"), 170), "Smelter")
    assert smelter["medium", 50].tolist() == smelter["low", 90].tolist() == [60] * 4
    assert smelter["high", 50].tolist() == [60, 60, 60, 90]
    assert smelter["medium", 10, 2021] == pytest.approx(60.6, rel=1e-5)


def test_a_figure_at_the_systems_peak_is_divided_by_diversity():
    rows = by_year(review(submission("Town", steady(80, 0), basis="system_peak")), "fct_customer_forecasts")
    assert rows["submitted_mw"].tolist() == [100] * 4


def test_missing_years_are_filled_and_no_system_forecast_means_no_trim():
    house = review(submission("Town", {2020: 100, 2022: 110}), system_mw=float("nan"))
    rows = by_year(house, "fct_customer_forecasts")
    assert rows["trimmed_mw"].tolist() == [105, 110, 111, 112]
    assert rows["status"].tolist() == ["used", "used", "extended", "extended"]
    assert set(house.run("fct_customer_validation")["status"]) == {"unchecked"}
    assert published(house, "Town")["medium", 10, 2022] == pytest.approx(110 * 1.04)


def test_only_the_latest_submission_counts_and_a_large_change_is_flagged():
    older = submission("Town", steady(100, 5), submission=2019) + submission(
        "Town", steady(1, 0), submission=2018
    )
    rows = by_year(review(submission("Town", steady(100, 0)) + older), "fct_customer_forecasts")
    assert rows["submitted_mw"].tolist() == [100] * 4
    assert rows["previous_mw"].tolist() == [100, 105, 110, 115]
    assert rows["is_large_change"].tolist() == [False, False, False, True]


def test_two_customers_at_one_point_add_up():
    rows = submission("Town", steady(70, 0)) + submission(
        "Town", steady(30, 0), customer="B", submission=2019
    )
    assert review(rows).run("fct_customer_forecasts")["submitted_mw"].tolist() == [100] * 4


@pytest.mark.parametrize(
    "rows", [submission("Town", {2019: 90, 2020: 95}), submission("Town", steady(100, 0), poe=10)]
)
def test_a_submission_that_cannot_be_used_says_so(rows):
    house = review(rows)
    assert set(house.run("fct_customer_forecasts")["status"]) == {"no_medium_poe50_in_horizon"}
    assert house.run("int_customer_baseline").empty


def test_a_registered_load_in_the_first_year_is_not_aligned_away():
    house = review(submission("Town", steady(132, 2)), system_mw=float("nan"), block_loads_mw=30.0)
    assert by_year(house, "fct_customer_forecasts")["trimmed_mw"].tolist() == [132, 134, 136, 138]


def test_a_customer_that_joins_a_point_later_is_new_load():
    rows = submission("Town", steady(100, 0)) + submission("Town", {2023: 30, 2024: 30}, customer="B")
    house = review(rows, system_mw=float("nan"))
    assert by_year(house, "fct_customer_forecasts")["trimmed_mw"].tolist() == [100, 100, 130, 130]
