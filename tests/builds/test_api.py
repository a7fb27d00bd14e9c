"""The Python API, but for a forecast that succeeds, which `test_examples.py` has."""

import json
import pickle
import shutil
import subprocess
import sys

import pandas as pd
import pytest
from studies import environment

import peakcast
from peakcast import api
from peakcast.pipeline.output_folder import lock_output


def test_importing_it_loads_nothing_but_the_standard_library():
    code = "import sys; before = {*sys.modules}; import peakcast; print(*{*sys.modules} - before)"
    loaded = subprocess.check_output([sys.executable, "-c", code], env=environment(), text=True).split()
    assert {name.partition(".")[0] for name in loaded} - sys.stdlib_module_names == {"peakcast"}


def test_a_release_gives_its_tables_as_frames(small):
    release = peakcast.open_release(str(small.out))
    assert release == peakcast.open_release(small.out, 1) == pickle.loads(pickle.dumps(release))
    assert release.report.is_file()
    assert {name: len(release.table(name)) for name in release.tables} == release.manifest["tables"]
    pd.testing.assert_frame_equal(
        release.table("dim_season_year"), small.query("from dim_season_year order by all"), check_dtype=False
    )


def test_what_is_missing_or_changed_is_named(small, tmp_path):
    with pytest.raises(peakcast.InputError, match="There is no release here"):
        peakcast.open_release(tmp_path)
    with pytest.raises(peakcast.InputError, match="There is no release '7'"):
        peakcast.open_release(small.out, 7)
    copy = shutil.copytree(small.release, tmp_path / "copy", copy_function=shutil.copyfile)
    shutil.copyfile(copy / "dim_scenario.parquet", copy / "dim_poe.parquet")
    with pytest.raises(peakcast.InputError, match="Did you mean 'fct_max_demand'"):
        peakcast.open_release(copy).table("max_demand")
    with pytest.raises(peakcast.InputError, match=r"dim_poe\.parquet: This file is missing or has changed"):
        peakcast.open_release(copy).table("dim_poe")


def test_bad_input_raises_its_problems(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "--demo").mkdir()
    (tmp_path / "--demo" / "study.yml").write_text("time_zone: UTC\nhorizon_yeers: 5\n")
    with pytest.raises(peakcast.InputError, match="Did you mean 'horizon_years'") as raised:
        peakcast.forecast("--demo")
    (problem,) = pickle.loads(pickle.dumps(raised.value)).problems
    assert (problem.file, problem.line) == ("study.yml", 2)


def test_a_busy_output_folder_is_a_build_error(small, tmp_path):
    with lock_output(tmp_path), pytest.raises(peakcast.BuildError, match="Another peakcast process"):
        peakcast.forecast(small.study, tmp_path)


def test_a_build_that_dies_is_a_build_error(tmp_path, monkeypatch):
    (tmp_path / "typer.py").write_text("import os, sys; print('No memory', file=sys.stderr); os._exit(9)")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(peakcast.BuildError, match=r"exit status 9\.\nNo memory"):
        peakcast.forecast(tmp_path)


def test_a_refusal_has_the_blocking_checks(small, monkeypatch):
    """A real refusal costs a build, so this one is made from checks that passed."""
    checks = json.loads((small.out / "quality" / "checks.json").read_text())
    failed = [next(each for each in checks if each["severity"] == kind) for kind in ("blocking", "warning")]
    monkeypatch.setattr(
        api, "_build", lambda *_: {"status": "refused", "problems": [], "failed_checks": failed}
    )
    with pytest.raises(peakcast.GateRefusedError, match=failed[0]["check_name"]) as raised:
        peakcast.forecast(small.study)
    assert pickle.loads(pickle.dumps(raised.value)).checks == failed[:1]
