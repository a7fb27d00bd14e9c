"""Whole-build properties, on a small study whose points have hostile names."""

import json
import os
import subprocess
import sys
import zipfile

import pytest
from small_study import NAMES, write_small_study
from studies import ROOT, Built, build_study, differing_tables, peakcast, plain_dbt

from peakcast.catalogue import catalogue


def test_names_pass_through_as_text(small):
    assert set(small.query("from fct_max_demand")["connection_point"]) == set(NAMES)
    assert NAMES[0] not in (small.release / "report.html").read_text()


def test_losses_are_taken_off_the_system_forecast(small):
    total = small.query(
        "select sum(coincident_mw) as mw from fct_max_demand where (season, year, poe) = ('summer', 2025, 50)"
    )
    assert total["mw"].item() == pytest.approx(150 / 1.05)


def test_the_source_says_what_each_figure_rests_on(small):
    system = small.query("from fct_system_demand").set_index(["season", "year", "poe"])
    assert system.loc[
        [("summer", 2025, 50), ("summer", 2025, 10), ("summer", 2030, 50), ("winter", 2025, 50)], "source"
    ].tolist() == ["supplied", "supplied_with_ratios", "supplied_extended", "sum_of_points"]
    assert set(system["scenario"]) == {"medium"}
    winter = small.query(
        "select distinct scaling_factor, is_reconciled from fct_max_demand where season = 'winter'"
    )
    assert winter.to_numpy().tolist() == [[1, False]]


def test_a_release_holds_every_mart_described_and_hashed(small):
    assert {path.stem for path in small.release.glob("*.parquet")} == set(catalogue())
    columns = small.query("select table_name, comment from duckdb_columns() where not internal")
    assert set(columns["table_name"]) == set(catalogue())
    assert columns["comment"].str.len().min() > 0
    manifest = json.loads((small.release / "manifest.json").read_text())
    assert manifest["format_version"] == 1
    assert {"study.yml", "meter/0.parquet", "transfers.csv"} <= set(manifest["inputs"])
    assert peakcast("verify", small.out).returncode == 0


@pytest.mark.slow
def test_doubling_every_mw_doubles_the_forecast(small, tmp_path):
    """Built from a wheel, in an awkwardly named folder, among dbt's variables and with no usable cache."""
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    installed = tmp_path / "site-packages"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(installed)
    shipped = set(installed.rglob("*"))
    study = write_small_study(tmp_path / "O'Brien's [2] study #1", scale=2)
    for_other_projects = {"DBT_EMPTY": "true", "DBT_DEFER": "true", "DBT_EXCLUDE_RESOURCE_TYPES": "seed"}
    env = {"PYTHONPATH": str(installed), "PYTHONDONTWRITEBYTECODE": "1", **for_other_projects}
    result = peakcast("build", study.name, cwd=tmp_path, env=env | {"XDG_CACHE_HOME": os.devnull})
    assert result.returncode == 0, result.stderr
    assert set(installed.rglob("*")) == shipped
    doubled = Built(study, study / "output", 0, result.stdout)
    for table, columns in {
        "fct_max_demand": ["non_coincident_mw", "coincident_mw", "unreconciled_mw"],
        "fct_planning_range": ["low_mw", "high_mw"],
        "fct_min_demand": ["minimum_mw"],
    }.items():
        single, double = (
            built.query(f"from {table} order by all")[columns].to_numpy() for built in (small, doubled)
        )
        assert len(single) > 0
        assert double == pytest.approx(2 * single, rel=1e-6)


@pytest.mark.slow
def test_plain_dbt_build_runs_the_unit_tests_and_publishes_the_same(small, tmp_path):
    dry_run = plain_dbt(
        small.study, tmp_path / "out", "build", "--empty", "--exclude-resource-type", "unit_test"
    )
    assert dry_run.returncode == 0, dry_run.stdout[-4000:]
    assert not (tmp_path / "out" / "published").exists()
    result = plain_dbt(small.study, tmp_path / "out", "build")
    assert result.returncode == 0, result.stdout[-4000:]
    assert "history_is_restated_to_the_last_years_network" in result.stdout
    assert differing_tables(small, Built(small.study, tmp_path / "out", 0, "")) == []


def test_plain_dbt_build_shows_input_errors_without_a_traceback(tmp_path):
    study = write_small_study(tmp_path / "study", since="2023-05-01")
    (study / "block_loads.csv").write_text("connection_point,start_date,mw\nNowhere,2027-01-01,4\n")
    result = plain_dbt(study, tmp_path / "out", "build", "--select", "+stg_block_loads")
    assert result.returncode != 0
    assert "block_loads.csv, line 2" in result.stdout
    assert "Traceback" not in result.stdout


@pytest.mark.slow
def test_earlier_releases_are_scored_as_actuals_come_in(tmp_path):
    """The first release has one year of history, too little to fit any trend or to backtest."""
    study = write_small_study(
        tmp_path / "study", since="2022-05-01", settings="method: aemo\nhistory_end: 2023-04-30\n"
    )
    first = build_study(study, tmp_path / "out")
    forecast = first.query(
        "from fct_max_demand where (season, year, poe) = ('summer', 2024, 50) order by all"
    )
    assert first.query("select max(year) as year from fct_normalised_demand")["year"].item() == 2023
    (study / "study.yml").write_text(
        (study / "study.yml").read_text().replace("history_end: 2023-04-30", "releases: {keep: 1}")
    )
    second = build_study(study, tmp_path / "out")
    errors = second.query("from fct_release_errors where (season, poe) = ('summer', 50) order by all")
    actuals = second.query(
        "from fct_normalised_demand where (season, year, poe) = ('summer', 2024, 50) order by all"
    )
    assert len(errors) == len(NAMES)
    assert errors["error_mw"].tolist() == pytest.approx(
        (forecast["non_coincident_mw"] - actuals["metered_actual_mw"]).tolist()
    )
    assert len(list((second.out / "published" / "releases").iterdir())) == 1
