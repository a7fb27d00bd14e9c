"""A forecasting round on one output folder: change, rebuild, compare, be refused."""

import json
import shutil
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from studies import build_study, differing_tables, peakcast

from peakcast.publication.releases import file_hashes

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


def test_a_refused_build_says_why_and_leaves_the_release_byte_for_byte(demo, tmp_path):
    changed = demo.copy(tmp_path)
    before = file_hashes(changed.out / "published"), changed.release.readlink()
    system = pd.read_csv(changed.study / "system_forecast.csv")
    poe50 = system[system["poe"] == 50]
    pd.concat([poe50, poe50.assign(poe=10, mw=poe50["mw"] * 1.002)]).to_csv(
        changed.study / "system_forecast.csv", index=False
    )
    refused = build_study(changed.study, changed.out, expect=1)
    for words in ("system_poe10_above_poe50", "poe10_above_poe50", "Alder Bay", "minimum gap"):
        assert words in refused.output
    assert "Traceback" not in refused.output
    assert (file_hashes(changed.out / "published"), changed.release.readlink()) == before
    results = json.loads((changed.out / "quality" / "expectations.json").read_text())
    assert results["poe10_above_poe50"]["success"] is False


def test_an_incremental_build_equals_a_cold_one_on_another_host(demo, tmp_path):
    """A setting changes; then files are added, changed and removed; then an override."""
    changed = demo.copy(tmp_path)
    append(changed.study / "study.yml", "reconciliation:\n  diversity_follows_peak: true\n")
    assert "int_calendar" in models_run(build_study(changed.study, changed.out, "--json"))

    meters = changed.study / "meter"
    readings = pd.read_csv(meters / "Dune Point.csv")
    readings.assign(mw=(readings["mw"] * 1.1).round(3)).to_csv(meters / "Dune Point.csv", index=False)
    readings.tail(20_000).to_csv(meters / "An overlapping download.csv", index=False)
    (meters / "BHL 66kV.csv").unlink()
    append(changed.study / "pv_capacity.csv", "Ivy Mill,2015-01-01,1\nIvy Mill,2024-01-01,4\n")
    (changed.study / "customer_forecasts.csv").unlink()
    build_study(changed.study, changed.out)

    append(changed.study / "overrides.csv", "Fern Valley,0.04,Rezoned\n")
    incremental = build_study(changed.study, changed.out, "--json")
    assert models_run(incremental) & {"int_daily_demand", "int_trend_paths"} == {"int_trend_paths"}

    elsewhere = shutil.copytree(changed.study, tmp_path / "elsewhere")
    append(
        elsewhere / "study.yml", "compute:\n  threads: 1\n  memory_limit: 400MB\n  batch_readings: 900000\n"
    )
    cold = build_study(elsewhere, tmp_path / "cold", env={"TZ": "Pacific/Kiritimati", "LC_ALL": "C"})
    assert differing_tables(incremental, cold, but=["fct_input_files"]) == []
    assert "fct_max_demand" in differing_tables(incremental, demo)

    reasons = cold.query("select distinct reason from fct_data_cleaning where series = 'Dune Point'")
    assert "conflicting_repeat" in set(reasons["reason"])
    moving = cold.query(
        "select count(distinct diversity_factor) as n from fct_max_demand group by connection_point, season"
    )
    assert moving["n"].max() > 1
