"""Every check fails when the thing that it guards is broken."""

import shutil

import duckdb
import pytest
from sql_models import model_sql

from peakcast.gate.suites import builtin_suites, study_suites
from peakcast.gate.verdict import run_suite
from peakcast.problems import InputError
from peakcast.settings import Settings
from peakcast.workspace import SCHEMA

pytestmark = pytest.mark.xdist_group("gate")

SUITES = {suite.table: suite for suite in builtin_suites()}
ROW = "connection_point = 'Birch Hill' and season = 'summer' and year = 2030"
MEDIUM = f"{ROW} and scenario = 'medium'"
SYSTEM = "update fct_system_demand set demand_mw ="
FORECAST = "update fct_max_demand set"
POE50 = f"(select non_coincident_mw from fct_max_demand where {MEDIUM} and poe = 50)"
BREAKAGES = [
    ("poe10_above_poe50", f"{FORECAST} non_coincident_mw = 1.009 * {POE50} where {MEDIUM} and poe = 10"),
    ("poe90_not_above_poe50", f"{FORECAST} non_coincident_mw = 1.001 * {POE50} where {MEDIUM} and poe = 90"),
    ("scenarios_in_order", f"{FORECAST} non_coincident_mw = 999 where {ROW} and scenario = 'low'"),
    ("scenarios_in_order", f"{FORECAST} non_coincident_mw = 1 where {ROW} and scenario = 'high'"),
    (
        "coincident_not_above_non_coincident",
        f"{FORECAST} coincident_mw = non_coincident_mw + 0.001 where {ROW}",
    ),
    ("diversity_between_zero_and_one", f"{FORECAST} diversity_factor = 1.001 where {ROW}"),
    ("live_points_accounted_for", f"delete from fct_max_demand where {ROW}"),
    ("live_points_accounted_for", "delete from fct_max_demand where connection_point = 'Birch Hill'"),
    ("fct_max_demand_is_complete", f"{FORECAST} unreconciled_mw = null where {ROW}"),
    ("fct_max_demand_is_complete", f"{FORECAST} scaling_factor = 'infinity' where {ROW}"),
    ("fct_max_demand_is_complete", f"{FORECAST} coincident_mw = 'nan' where {ROW}"),
    ("fct_max_demand_is_unique", f"insert into fct_max_demand from fct_max_demand where {ROW}"),
    ("waterfall_adds_up", f"update fct_waterfall set pv_mw = pv_mw + 0.01 where {ROW}"),
    ("half_hours_reach_the_peak", f"{FORECAST} non_coincident_mw = 1.01 * non_coincident_mw where {ROW}"),
    ("sums_match_system_forecast", f"{FORECAST} coincident_mw = coincident_mw - 0.01 where {ROW}"),
    ("system_poe10_above_poe50", f"{SYSTEM} 400 where region = 'Harbour'"),
    ("system_levels_in_order", f"{SYSTEM} 9999 where region = 'Harbour' and poe = 90"),
    ("system_levels_in_order", f"{SYSTEM} 1 where region = 'Harbour' and scenario = 'high'"),
]


@pytest.fixture(scope="module")
def warehouse(demo, tmp_path_factory):
    copy = shutil.copy(demo.out / "work" / "warehouse.duckdb", tmp_path_factory.mktemp("gate"))
    with duckdb.connect(copy) as connection:
        yield connection.execute(f"use {SCHEMA}")


def results_after(warehouse, sql, suite, block_on=()):
    warehouse.begin()
    try:
        warehouse.execute(sql).fetchall()
        return {row["check_name"]: row for row in run_suite(warehouse, suite, block_on)}
    finally:
        warehouse.rollback()


def suite_of(check):
    return next(suite for suite in SUITES.values() if check in {each.name for each in suite.all_checks(1)})


@pytest.mark.parametrize(("check", "sql"), BREAKAGES)
def test_a_blocking_check_fails_and_names_the_offender(warehouse, demo, check, sql):
    assert demo.query("from fct_quality_checks where check_name = ?", check)["passed"].item()
    result = results_after(warehouse, sql, suite_of(check))[check]
    assert (result["passed"], result["severity"]) == (False, "blocking")
    assert result["offending_points"] == ("Harbour" if "system" in check else "Birch Hill")


def test_an_empty_forecast_is_refused_with_the_points_reasons(warehouse):
    emptied = "delete from fct_max_demand; update fct_forecast_status set reason = 'Too short.'"
    result = results_after(warehouse, emptied, SUITES["fct_max_demand"])["some_point_is_forecast"]
    assert not result["passed"]
    assert "Too short." in result["examples"]


@pytest.mark.parametrize("table", SUITES)
def test_every_suite_refuses_an_empty_a_repeated_and_an_incomplete_table(warehouse, table):
    suite = SUITES[table].model_copy(update={"checks": []})
    if warehouse.table(table).limit(1).fetchall():
        assert not results_after(warehouse, f"delete from {table}", suite)[f"{table}_has_rows"]["passed"]
    column = (suite.key or suite.required)[0]
    nulls = f"insert into {table} ({column}) values (null), (null)"
    assert not results_after(warehouse, nulls, suite)[f"{table}_is_complete"]["passed"]
    if suite.key and warehouse.table(table).limit(1).fetchall():
        repeated = f"insert into {table} from {table} limit 1"
        assert not results_after(warehouse, repeated, suite)[f"{table}_is_unique"]["passed"]


RANGE_CHECKS = [
    check
    for suite in SUITES.values()
    for check in suite.checks
    if "between" in check.expect and "column" in check.arguments and not check.table and not check.where
]


@pytest.mark.parametrize("check", RANGE_CHECKS, ids=lambda check: check.name)
def test_every_range_check_fails_outside_its_range(warehouse, check):
    suite, limits = suite_of(check.name), check.arguments
    outside = limits["max_value"] + 1 if "max_value" in limits else limits["min_value"] - 1
    sql = f"insert into {suite.table} ({limits['column']}) values ({outside})"
    result = results_after(warehouse, sql, suite.model_copy(update={"checks": [check]}), (check.name,))
    assert (result[check.name]["status"], result[check.name]["severity"]) == ("failed", "blocking")


OTHER_BREAKAGES = {
    "block_load_lowers_neighbours": "update fct_load_pipeline set lowers_neighbours = true",
    "customer_forecast_changed": "update fct_customer_forecasts set is_large_change = true",
    "customer_forecast_unused": "update fct_customer_forecasts set status = 'point_not_forecast'",
    "customer_forecasts_validated": "update fct_customer_validation set status = 'flagged'",
    "model_choice_needs_review": "update fct_model_comparison set caution = 'A gap.'",
    "planning_range_starts_below_poe50": "update fct_planning_range set low_mw = poe50_mw + 0.1",
    "planning_range_ends_above_poe50": "update fct_planning_range set high_mw = poe50_mw - 0.1",
    "energy_above_lower_limit": "update fct_sector_energy set low_gwh = gwh + 1",
    "energy_below_upper_limit": "update fct_sector_energy set high_gwh = gwh - 1",
}


@pytest.mark.parametrize("check", OTHER_BREAKAGES)
def test_every_other_check_fails_on_its_fault(warehouse, check):
    assert results_after(warehouse, OTHER_BREAKAGES[check], suite_of(check))[check]["status"] == "failed"


RECONCILED = "update int_reconciled_forecast set"
SCALED = f"{RECONCILED} scaling_factor ="
BIRCH = "connection_point = 'Birch Hill'"
HISTORY = "update fct_normalised_demand set normalised_mw = adjusted_actual_mw *"
# Each fault is made upstream of its measure, so that the measure is tested too.
REVIEW_BREAKAGES = {
    "scaling_in_range": f"{SCALED} 1.11 where year = 2033",
    "scaling_near_one_early": f"{SCALED} 1.06 where year = origin_year + 1",
    "scaling_alike_across_poe": f"{SCALED} scaling_factor + 0.05 where poe = 10",
    "poe_gap_like_history": f"{RECONCILED} non_coincident_mw = 200 where poe = 10 and {BIRCH}",
    "joins_last_actual": f"{RECONCILED} non_coincident_mw = 1.5 * non_coincident_mw where {BIRCH}",
    "close_to_previous_release": """insert into fct_forecast_changes
        (connection_point, season, year, scenario, poe, change_ratio)
        values ('Birch Hill', 'summer', 2030, 'medium', 50, 0.11)""",
    # Frontier's figure 11: POE50 is above the actual peak in nine years of ten.
    "actuals_under_poe50_by_point": f"""
        delete from fct_normalised_demand where year not between 2014 and 2023;
        {HISTORY} if(year = 2020, 0.99, 1.01) where poe = 50 and {BIRCH}""",
    "actuals_under_poe10_by_point": f"{HISTORY} if(year % 2 = 0, 0.99, 1.1) where poe = 10 and {BIRCH}",
    "actuals_under_poe50_overall": f"{HISTORY} if(year % 4 = 0, 0.99, 1.01) where poe = 50",
    "actuals_under_poe10_overall": f"{HISTORY} if(year % 3 = 0, 0.99, 1.1) where poe = 10",
    "poe50_to_actual_by_count": f"{HISTORY} 1.06 where poe = 50",
    "poe50_to_actual_by_load": f"{HISTORY} if(adjusted_actual_mw > 60, 0.7, 1.02) where poe = 50",
    "forecast_is_reconciled": f"{RECONCILED} is_reconciled = false where region = 'Inland'",
    "growth_is_plausible": f"{RECONCILED} baseline_mw = start_mw / 2 where {BIRCH}",
    "growth_like_population": f"{RECONCILED} baseline_mw = start_mw * 0.8",
    "load_factor_is_plausible": "update fct_annual_energy set load_factor = 1.01 where name = 'Birch Hill'",
    "pv_agrees_with_meter": """create table seen as select * replace (share / 2 as share) from int_pv_seen;
        create or replace view int_pv_seen as from seen""",
    "export_is_plausible": f"update fct_min_demand set minimum_mw = -100 where {BIRCH}",
}


@pytest.mark.parametrize("name", REVIEW_BREAKAGES)
def test_every_review_warning_is_raised_by_its_fault_and_not_by_the_demo(warehouse, demo, name):
    assert demo.query("from fct_quality_checks where check_name = ?", name)["passed"].item()
    (check,) = [check for check in SUITES["fct_review"].checks if check.name == name]
    sql = f"{REVIEW_BREAKAGES[name]}; create or replace table fct_review as {model_sql('fct_review')}"
    result = results_after(warehouse, sql, SUITES["fct_review"].model_copy(update={"checks": [check]}))[name]
    assert (result["status"], result["severity"]) == ("failed", "warning")
    assert ("Birch Hill" in result["offending_points"]) == ("Birch Hill" in REVIEW_BREAKAGES[name])


def test_no_check_lacks_a_fault_that_fails_it():
    broken = {*dict(BREAKAGES), *OTHER_BREAKAGES, *REVIEW_BREAKAGES, *(check.name for check in RANGE_CHECKS)}
    assert {check.name for suite in SUITES.values() for check in suite.checks} - broken == {
        "some_point_is_forecast"  # It has a test of its own, above.
    }


def write_suite(
    study,
    column="non_coincident_mw",
    expect="expect_column_values_to_be_between",
    where="{poe: 50, scenario: medium}",
):
    (study / "expectations").mkdir(exist_ok=True)
    (study / "expectations" / "ours.yml").write_text(
        f"""
table: fct_max_demand
checks:
  - name: under_90_mw
    description: No point passes 90 MW.
    where: {where}
    expect: {expect}
    arguments: {{column: {column}, max_value: 90}}
"""
    )


def test_a_study_can_add_its_own_suite(warehouse, tmp_path):
    write_suite(tmp_path)
    (suite,) = study_suites(tmp_path, Settings(time_zone="UTC"))
    result = results_after(warehouse, "select 1", suite)["under_90_mw"]
    assert (result["passed"], result["offending_points"]) == (False, "City BSP, Hazel Central")


@pytest.mark.parametrize("where", ["{scenario: Medium}", "{poe: 55}", "{poe: POE50}"])
def test_a_studys_check_that_matches_no_row_fails(warehouse, tmp_path, where):
    write_suite(tmp_path, where=where)
    (suite,) = study_suites(tmp_path, Settings(time_zone="UTC"))
    result = results_after(warehouse, "select 1", suite)["under_90_mw"]
    assert (result["passed"], result["status"]) == (False, "failed")
    assert "No row has" in result["examples"]


def test_a_check_with_no_row_or_no_value_to_look_at_is_not_applicable(warehouse):
    unscaled = results_after(
        warehouse, "delete from fct_review where check_name like 'scal%'", SUITES["fct_review"]
    )
    assert unscaled["scaling_in_range"]["status"] == "not_applicable"
    assert unscaled["joins_last_actual"]["status"] == "passed"
    untested = "update fct_trend_choices set j_test_p_value = null"
    results = results_after(warehouse, untested, SUITES["fct_trend_choices"])
    assert results["j_test_p_value_is_a_probability"]["status"] == "not_applicable"


@pytest.mark.parametrize(
    ("mistake", "gate", "hint"),
    [
        ({"column": "non_coincidnt_mw"}, {}, "ours.yml.*Did you mean 'non_coincident_mw'"),
        (
            {"expect": "expect_column_values_to_be_betwen"},
            {},
            "Did you mean 'expect_column_values_to_be_between'",
        ),
        ({}, {"block_on": ["scaling_in_rang"]}, "study.yml.*Did you mean 'scaling_in_range'"),
        ({}, {"thresholds": {"scaling_rang": 1}}, "Did you mean 'scaling_range'"),
    ],
)
def test_mistakes_in_the_gates_configuration_are_input_errors(tmp_path, mistake, gate, hint):
    write_suite(tmp_path, **mistake)
    with pytest.raises(InputError, match=hint):
        study_suites(tmp_path, Settings(time_zone="UTC", gate=gate))
