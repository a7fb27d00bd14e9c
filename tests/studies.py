"""Build studies through the command line, and query what they published."""

import json
import os
import shutil
import stat
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
from filelock import FileLock

from peakcast.workspace import SCHEMA

ROOT = Path(__file__).resolve().parents[1]


def environment(**extra):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PEAKCAST_")}
    return {**inherited, "PYTHONPATH": str(ROOT / "src"), **extra}


def peakcast(*arguments, env=None, **options):
    command = [sys.executable, "-m", "peakcast", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=environment(**env or {}), **options)


def plain_dbt(study, out, *arguments, project=ROOT):
    files = out / "work" / "dbt"
    command = [Path(sys.executable).with_name("dbt"), *arguments, "--target-path", files, "--log-path", files]
    env = environment(PEAKCAST_STUDY=str(study), PEAKCAST_OUT=str(out), TZ="America/St_Johns")
    return subprocess.run(command, cwd=project, env=env, capture_output=True, text=True)


@dataclass
class Built:
    study: Path
    out: Path
    status: int
    output: str
    stdout: str = ""

    @property
    def release(self):
        return self.out / "published" / "current"

    def query(self, sql, *parameters):
        """A frame from the current release."""
        return _query(self.release.resolve() / "forecast.duckdb", sql, parameters)

    def warehouse(self, sql, *parameters):
        """A frame from the build's own warehouse, which has the intermediate models too."""
        return _query(self.out / "work" / "warehouse.duckdb", f"use {SCHEMA}; {sql}", parameters)

    def copy(self, folder):
        """The same study and output in another folder, to change and build again."""
        shutil.copytree(self.study, folder / "study")
        for path in [folder / "study", *(folder / "study").rglob("*")]:
            path.chmod(path.stat().st_mode | stat.S_IWUSR)
        shutil.copytree(self.out, folder / "out", symlinks=True)
        return Built(folder / "study", folder / "out", self.status, self.output)


def _query(database, sql, parameters):
    with duckdb.connect(database, read_only=True) as connection:
        return connection.execute(sql, parameters).df()


def build_study(study, out, *options, expect=0, env=None):
    result = peakcast("build", study, "--out", out, *options, env=env)
    assert result.returncode == expect, result.stdout + result.stderr
    return Built(Path(study), Path(out), result.returncode, result.stdout + result.stderr, result.stdout)


def build_once(folder, make_study):
    """Build into `folder` unless another test process already has. `make_study(folder)` gives the study."""
    with FileLock(f"{folder}.lock"):
        record = folder / "built.json"
        if not record.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            built = build_study(make_study(folder), folder / "out")
            record.write_text(json.dumps([str(built.study), built.output]))
        study, output = json.loads(record.read_text())
    return Built(Path(study), folder / "out", 0, output)


def published_tables(built):
    """Every published table that does not depend on earlier releases, as the bytes of its file."""
    about_releases = {
        "fct_forecast_changes",
        "fct_energy_changes",
        "fct_release_errors",
        "fct_review",
        "fct_quality_checks",
    }
    return {
        path.stem: path.read_bytes()
        for path in built.release.glob("*.parquet")
        if path.stem not in about_releases
    }


def differing_tables(one, other, but=()):
    ours, theirs = published_tables(one), published_tables(other)
    assert "fct_max_demand" in ours
    return sorted(name for name in {*ours, *theirs} - set(but) if ours.get(name) != theirs.get(name))
