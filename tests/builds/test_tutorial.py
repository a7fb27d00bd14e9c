"""A forecasting round on one output folder, by the commands on the tutorial's page."""

import json
import re
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
import pytest
from studies import ROOT, Built, peakcast

pytestmark = pytest.mark.xdist_group("rebuilds")

PAGE = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
COMMANDS = "".join(re.findall(r"```sh\n(.*?)```", PAGE, re.DOTALL)).splitlines()
# Builds are slow, so this one also carries two block loads that the page does not have.
BLOCK_LOADS = (
    "Cedar Park,2026-02-01,,12.5,,1,,Cold store\nJuniper Flat,2026-02-01,,3,,1,,At a retired point\n"
)


@dataclass
class Round:
    folder: Path
    built: Built
    printed: dict[str, str]
    """Standard output, by command."""


@pytest.fixture(scope="module")
def tutorial(demo, tmp_path_factory):
    folder = tmp_path_factory.mktemp("round")
    copy = demo.copy(folder)
    study = copy.study.rename(folder / "demo")
    built = Built(study, copy.out.rename(study / "output"), 0, "")
    # The shared build stands in for the first and third.
    init, check, first_build, *rest = COMMANDS
    assert (init, first_build) == ("peakcast init demo --demo", "peakcast build demo")
    printed = run(check, folder)
    with (study / "block_loads.csv").open("a") as file:
        file.write(BLOCK_LOADS)
    # A BI tool has the current release open throughout.
    with duckdb.connect(built.release / "forecast.duckdb", read_only=True) as reader:
        for command in rest:
            printed |= run(f"{command} --json" if command == first_build else command, folder)
        assert reader.sql("select count(*) from fct_max_demand").fetchall() == [(15 * 180,)]
    return Round(folder, built, printed)


def run(command, folder):
    program, name, *arguments = shlex.split(command)
    if program == "peakcast":
        result = peakcast(name, *arguments, cwd=folder, env={"COLUMNS": "200"})
    else:
        result = subprocess.run(command, shell=True, cwd=folder, capture_output=True, text=True)
    assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
    return {name: result.stdout}


def outlook(built):
    return built.query(
        """select connection_point, max(highest_excess_mva) as excess
        from fct_constraint_outlook where scenario = 'medium' group by all"""
    ).set_index("connection_point")


def test_check_shows_the_meter_fault(tutorial):
    assert re.search(r"Elm Junction.*\b130\b", tutorial.printed["check"])


def test_the_transfer_eases_the_worst_constraint_and_makes_no_new_one(demo, tutorial):
    before, after = outlook(demo), outlook(tutorial.built)
    assert before["excess"].idxmax() == "Hazel Central"
    assert before.loc["Birch Hill", "excess"] < 0
    assert 0 < after.loc["Hazel Central", "excess"] < before.loc["Hazel Central", "excess"] / 2
    assert after.loc["Birch Hill", "excess"] < 0


def test_a_block_load_and_a_transfer_do_not_move_a_supplied_system_total(tutorial):
    changes = tutorial.built.query(
        """select connection_point, scenario, change_mw * diversity_factor as mw, season, year, poe
        from fct_forecast_changes join fct_max_demand using (connection_point, season, year, scenario, poe)
        where counts_in_system"""
    )
    assert changes.loc[changes["connection_point"] == "Cedar Park", "mw"].max() > 9
    assert changes.groupby(["season", "year", "scenario", "poe"])["mw"].sum().abs().max() < 1e-6


def test_the_diff_shows_the_edits_and_their_reconciliation_and_nothing_else(tutorial):
    diff = json.loads(peakcast("diff", tutorial.built.out, "--json").stdout)
    assert (diff["inputs_changed"], diff["settings_changed"]) == (["block_loads.csv", "transfers.csv"], [])
    edits = {
        "Cedar Park": (2026, {"block_loads": 12.5}),
        "Hazel Central": (2028, {"transfers": -15}),
        "Birch Hill": (2028, {"transfers": 15}),
    }
    assert {move["connection_point"] for move in diff["moves"]} >= {*edits, "Alder Bay"}
    for move in (move for move in diff["moves"] if "BSP" not in move["connection_point"]):
        steps = dict(move["steps"])
        assert sum(steps.values()) == pytest.approx(move["new_mw"] - move["old_mw"])
        assert steps.pop("reconciliation") < 0
        first_year, edit = edits.get(move["connection_point"], (0, {}))
        assert steps == pytest.approx(edit if move["year"] >= first_year else {})
    for words in ("block loads +12.50", "transfers -15.00", "transfers +15.00"):
        assert words in tutorial.printed["diff"]


def test_a_large_change_from_the_previous_release_is_warned_of(tutorial):
    result = json.loads(tutorial.printed["build"])
    failed = {check["check_name"]: check["offending_points"] for check in result["failed_checks"]}
    assert result["status"] == "published"
    assert set(failed["close_to_previous_release"].split(", ")) == {
        "Birch Hill",
        "Cedar Park",
        "Hazel Central",
    }


def test_a_warning_that_only_the_forecast_can_give_reaches_the_caller(tutorial):
    problems = json.loads(tutorial.printed["build"])["problems"]
    assert [each["severity"] for each in problems if "Juniper Flat" in each["message"]] == ["warning"]


def test_the_traces_hold_the_transfer_in_three_weather_years(tutorial):
    traces = pd.read_csv(tutorial.folder / "hazel.csv")
    assert traces["weather_year"].nunique() == 3
    assert traces["transfers_mw"].max() < 0 < traces["delivered_mw"].min()


def test_the_planning_table_names_its_approver_and_the_new_release(tutorial):
    text = pd.read_excel(tutorial.folder / "plan.xlsx", header=None, engine="calamine").to_csv()
    assert "Network Planning" in text
    assert json.loads(tutorial.printed["build"])["release_id"] in text
