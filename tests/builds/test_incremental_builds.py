"""Building again on one output folder gives what a cold build would, or leaves the release as it was."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from studies import build_study, differing_tables

from peakcast.publication.releases import file_hashes


def append(path, text):
    with path.open("a") as file:
        file.write(text)


def models_run(built):
    return {Path(step).stem for step in json.loads(built.stdout)["seconds_by_step"]}


def test_a_refused_build_says_why_and_leaves_the_release_byte_for_byte(small, tmp_path):
    changed = small.copy(tmp_path)
    before = file_hashes(changed.out / "published"), changed.release.readlink()
    system = pd.read_csv(changed.study / "system_forecast.csv")
    poe50 = system[system["poe"] == 50]
    pd.concat([poe50, poe50.assign(poe=10, mw=poe50["mw"] * 1.002)]).to_csv(
        changed.study / "system_forecast.csv", index=False
    )
    refused = build_study(changed.study, changed.out, expect=1)
    for words in ("system_poe10_above_poe50", "poe10_above_poe50", "=1+1", "minimum gap"):
        assert words in refused.output
    assert "Traceback" not in refused.output
    assert (file_hashes(changed.out / "published"), changed.release.readlink()) == before
    results = json.loads((changed.out / "quality" / "expectations.json").read_text())
    assert results["poe10_above_poe50"]["success"] is False


@pytest.mark.slow
def test_an_incremental_build_equals_a_cold_one_on_another_host(demo, tmp_path):
    """Files are added, changed and removed; then an override."""
    changed = demo.copy(tmp_path)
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
