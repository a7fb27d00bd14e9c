"""A forecasting round on one output folder: change, rebuild, compare, be refused."""

import json
from pathlib import Path

import duckdb
import pytest
from studies import build_study, peakcast

pytestmark = pytest.mark.xdist_group("rebuilds")


def append(path, text):
    with path.open("a") as file:
        file.write(text)


def models_run(built):
    return {Path(step).stem for step in json.loads(built.stdout)["seconds_by_step"]}


@pytest.fixture(scope="module")
def with_block_load(demo, tmp_path_factory):
    changed = demo.copy(tmp_path_factory.mktemp("round"))
    append(changed.study / "block_loads.csv", "Birch Hill,2026-02-01,,12.5,,1,,Cold store\n")
    append(changed.study / "block_loads.csv", "Juniper Flat,2026-02-01,,3,,1,,At a retired point\n")
    # A BI tool has the current release open throughout.
    with duckdb.connect(changed.release / "forecast.duckdb", read_only=True) as reader:
        built = build_study(changed.study, changed.out, "--json")
        assert reader.sql("select count(*) from fct_max_demand").fetchall() == [(15 * 180,)]
    return built


def test_a_block_load_does_not_move_a_supplied_system_total(with_block_load):
    changes = with_block_load.query(
        """select connection_point, scenario, change_mw * diversity_factor as mw, season, year, poe
        from fct_forecast_changes join fct_max_demand using (connection_point, season, year, scenario, poe)
        where counts_in_system"""
    )
    assert changes.loc[changes["connection_point"] == "Birch Hill", "mw"].max() > 9
    assert changes.groupby(["season", "year", "scenario", "poe"])["mw"].sum().abs().max() < 1e-6


def test_the_diff_shows_the_block_load_and_its_reconciliation_and_nothing_else(with_block_load):
    diff = json.loads(peakcast("diff", with_block_load.out, "--json").stdout)
    assert (diff["inputs_changed"], diff["settings_changed"]) == (["block_loads.csv"], [])
    assert {move["connection_point"] for move in diff["moves"]} >= {"Birch Hill", "Alder Bay"}
    for move in (move for move in diff["moves"] if "BSP" not in move["connection_point"]):
        steps = dict(move["steps"])
        assert sum(steps.values()) == pytest.approx(move["new_mw"] - move["old_mw"])
        assert steps.pop("reconciliation") < 0
        assert steps == (
            {"block_loads": pytest.approx(12.5)} if move["connection_point"] == "Birch Hill" else {}
        )
    assert "block loads +12.50" in peakcast("diff", with_block_load.out).stdout


def test_a_large_change_from_the_previous_release_is_warned_of(with_block_load):
    result = json.loads(with_block_load.stdout)
    failed = {check["check_name"]: check["offending_points"] for check in result["failed_checks"]}
    assert (result["status"], failed["close_to_previous_release"]) == ("published", "Birch Hill")


def test_a_warning_that_only_the_forecast_can_give_reaches_the_caller(with_block_load):
    problems = json.loads(with_block_load.stdout)["problems"]
    assert [each["severity"] for each in problems if "Juniper Flat" in each["message"]] == ["warning"]
