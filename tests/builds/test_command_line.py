"""Mistakes end in a short message that names the file and the remedy."""

import json
import subprocess
import sys

import pandas as pd
import pytest
from small_study import write_small_study
from studies import environment, peakcast

from peakcast.pipeline.output_folder import lock_output
from peakcast.settings import load_settings


@pytest.fixture
def study(tmp_path):
    return write_small_study(tmp_path / "study", since="2022-05-01")


def refused(study, *words):
    result = peakcast("build", study)
    assert result.returncode == 2, result.stderr
    assert "Traceback" not in result.stderr
    assert len(result.stderr.splitlines()) <= 6
    for word in words:
        assert word in result.stderr


def test_a_missing_folder(tmp_path):
    refused(tmp_path / "nowhere", "nowhere", "peakcast init")
    assert not (tmp_path / "nowhere").exists()


def test_a_misspelt_setting(study):
    (study / "study.yml").write_text("time_zone: UTC\nhorizon_yeers: 5\n")
    refused(study, "study.yml, line 2", "Did you mean 'horizon_years'?")
    result = json.loads(peakcast("build", study, "--json").stdout)
    assert (result["status"], result["problems"][0]["line"]) == ("bad_input", 2)


def test_an_unreadable_meter_file(study):
    (study / "meter" / "broken.csv").write_text(
        "connection_point,timestamp,mw\nA,2023-01-01 00:30,1\nA,2023-01-01 01:00,1.2.3\n"
    )
    refused(study, "meter/broken.csv, line 3", "1.2.3")


def test_weather_that_does_not_cover_the_demand(study):
    for path in (study / "weather").iterdir():
        pd.read_csv(path).query("date < '2015'").to_csv(path, index=False)
    refused(study, "weather", "2014")


def test_an_output_folder_that_duckdb_cannot_use_is_refused(study, tmp_path):
    result = peakcast("build", study, "--out", tmp_path / "why?")
    assert (result.returncode, "question mark" in result.stderr) == (2, True)


def test_a_second_build_on_one_output_is_refused(study, tmp_path):
    lock_output(tmp_path / "out")
    result = peakcast("build", study, "--out", tmp_path / "out")
    assert result.returncode == 3
    assert "Another peakcast process" in result.stderr


@pytest.mark.parametrize("command", ["build", "check"])
def test_json_is_printed_even_when_peakcast_itself_fails(study, command):
    broken = "import peakcast.inputs.study as s, peakcast.cli as c; s.discover = None; c.main()"
    result = subprocess.run(
        [sys.executable, "-c", broken, command, study, "--json"],
        capture_output=True,
        env=environment(LOKY_MAX_CPU_COUNT="1"),
    )
    document = json.loads(result.stdout)
    assert (result.returncode, document["status"]) == (3, "failed")
    assert "TypeError" in document["errors"][0]


def test_init_writes_a_valid_study_and_never_overwrites(tmp_path):
    assert peakcast("init", tmp_path / "new").returncode == 0
    template = (tmp_path / "new" / "study.yml").read_text()
    assert peakcast("init", tmp_path / "new", "--demo").returncode == 2
    assert (tmp_path / "new" / "study.yml").read_text() == template
    refused(tmp_path / "new", "meter")
    settings = template[template.index("name:") :].replace("\n# ", "\n")
    (tmp_path / "new" / "study.yml").write_text(settings)
    assert load_settings(tmp_path / "new").meter.system_series == "TOTAL"


def test_a_build_ends_with_its_overloads_accuracy_and_energy(demo):
    ((pmae,),) = demo.query(
        """select sum(abs(poe50_mw - cleaned_actual_mw)) / sum(cleaned_actual_mw) from fct_backtest
        where is_published_method and horizon <= 5"""
    ).to_numpy()
    assert f"five years ahead: {pmae:.1%}" in demo.output
    point, year = demo.query(
        """select connection_point, first_overload_year from fct_first_overload
        where poe = 10 and scenario = 'medium' order by 2, 1"""
    ).iloc[0]
    assert f"at POE10: {point} in {year:.0f}" in demo.output
    assert "Energy of Harbour's sectors" in demo.output
