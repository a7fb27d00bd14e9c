"""Clock changes and interval lengths, against pandas' own time zone arithmetic."""

import json
import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, plain, read

CHANGES = [
    ("Australia/Sydney", "2023-09-30"),
    ("Australia/Sydney", "2024-04-06"),
    ("America/Chicago", "2024-03-09"),
    ("America/Chicago", "2024-11-02"),
    ("Europe/London", "2024-10-26"),
    ("America/Santiago", "2024-04-05"),
]
every_change = pytest.mark.parametrize(("zone", "first"), CHANGES)


@every_change
@pytest.mark.parametrize("minutes", [5, 30, 60])
@pytest.mark.parametrize("labels", ["wall clock at the end", "start plus length", "start"])
def test_days_of_23_and_25_hours(tmp_path, zone, first, minutes, labels):
    truth = plain(["Alpha"], first, 3, minutes, zone)
    file = as_file(truth)
    if labels != "wall clock at the end":
        file = file.assign(
            timestamp=truth["start"].dt.tz_localize(None)
            + pd.Timedelta(minutes=minutes * (labels != "start"))
        )
    meter = {"timestamps": "interval_start" if labels == "start" else "interval_end"}
    result = read(tmp_path, {"meter/a.csv": file}, time_zone=zone, meter=meter)
    assert_read_as(result, truth, minutes)
    assert result.inputs.problems == []


@every_change
def test_newest_first_keeps_the_two_passes_apart(tmp_path, zone, first):
    truth = plain(["Alpha"], first, zone=zone)
    assert_read_as(read(tmp_path, {"meter/a.csv": as_file(truth)[::-1]}, time_zone=zone), truth)


@every_change
@pytest.mark.parametrize("pattern", ["%Y-%m-%d %H:%M%z", "%d %b %Y %H:%M %Z"])
def test_offsets_and_labels_overrule_the_stated_clock(tmp_path, zone, first, pattern):
    truth = plain(["Alpha"], first, zone=zone)
    file = as_file(truth).assign(timestamp=(truth["start"] + pd.Timedelta(minutes=30)).dt.strftime(pattern))
    assert_read_as(read(tmp_path, {"meter/a.csv": file}, time_zone=zone, meter={"clock": "standard"}), truth)


@every_change
def test_46_and_50_numbered_periods(tmp_path, zone, first):
    truth = plain(["Alpha"], first, zone=zone).assign(date=lambda rows: rows["start"].dt.date)
    truth["period"] = truth.groupby("date").cumcount() + 1
    long = truth[["connection_point", "date", "period", "mw"]]
    assert_read_as(read(tmp_path / "long", {"meter/a.csv": long}, time_zone=zone), truth)
    wide = long.pivot(index=["connection_point", "date"], columns="period", values="mw").reset_index()
    assert_read_as(read(tmp_path / "wide", {"meter/a.csv": wide}, time_zone=zone), truth)


@pytest.mark.parametrize(("clock", "hours"), [("market", 10), ("standard", 9.5), ("utc", 0)])
def test_fixed_clocks(tmp_path, clock, hours):
    truth = plain(zone="Australia/Adelaide")
    file = as_file(truth).assign(timestamp=truth["utc"] + pd.Timedelta(hours=hours + 0.5))
    assert_read_as(
        read(tmp_path, {"meter/a.csv": file}, time_zone="Australia/Adelaide", meter={"clock": clock}), truth
    )


def test_standard_time_read_as_local_is_noticed(tmp_path):
    result = read(
        tmp_path, {"meter/a.csv": as_file(plain(["Alpha"], "2023-09-30", zone="Australia/Brisbane"))}
    )
    assert "may not be local time" in result.only("warning")
    assert len(result.readings()) == 3 * 48 - 2


@pytest.mark.parametrize("first", ["2023-09-30", "2024-04-06"])
def test_local_time_read_as_standard_is_noticed(tmp_path, first):
    result = read(tmp_path, {"meter/a.csv": as_file(plain(["Alpha"], first))}, meter={"clock": "standard"})
    assert any("set `meter.clock: local`" in warning for warning in result.said("warning"))


def test_starts_read_as_ends_are_noticed_and_the_reverse(tmp_path):
    truth = plain()
    starts = as_file(truth).assign(timestamp=truth["start"].dt.tz_localize(None))
    assert "interval_start" in read(tmp_path, {"meter/a.csv": starts}).only("warning")
    result = read(tmp_path, {"meter/a.csv": as_file(truth)}, meter={"timestamps": "interval_start"})
    assert "interval_end" in result.only("warning")


@pytest.mark.parametrize("marks", ["interval_start", "interval_end"])
@pytest.mark.parametrize("lengths", [(30, 5), (5, 30), (60, 15)])
def test_energy_is_converted_by_each_readings_own_interval(tmp_path, marks, lengths):
    parts = [
        plain(["Alpha"], f"2024-01-{day}", 2, minutes).assign(minutes=minutes)
        for day, minutes in zip((12, 14), lengths, strict=True)
    ]
    truth = pd.concat(parts, ignore_index=True).drop([9, 20, 22, 23, 70, 71, 72, 73, 74, 200])
    stamps = truth["start"].dt.tz_localize(None) if marks == "interval_start" else truth["timestamp"]
    file = pd.DataFrame({"timestamp": stamps, "kWh": truth["mw"] * 1000 * truth["minutes"] / 60})
    readings = read(tmp_path, {"meter/Alpha.csv": file}, meter={"timestamps": marks}).readings()
    assert readings["utc"].tolist() == truth["utc"].tolist()
    assert readings["minutes"].tolist() == truth["minutes"].tolist()
    np.testing.assert_allclose(readings["mw"], truth["mw"])


@pytest.mark.parametrize("seconds", [(-1, 0), (-60, -59), (-50, 50)])
def test_late_and_early_stamps_go_to_the_grid(tmp_path, seconds):
    truth = plain(["Alpha"], "2024-04-06")
    jitter = pd.to_timedelta(np.random.default_rng(1).integers(*seconds, len(truth)), "s")
    assert_read_as(
        read(tmp_path, {"meter/a.csv": as_file(truth).assign(timestamp=truth["timestamp"] + jitter)}), truth
    )


def test_irregular_samples_are_averaged_by_time(tmp_path):
    generator = np.random.default_rng(2)
    ends = np.cumsum(generator.integers(20, 700, 300))
    mw = generator.uniform(5, 15, 300).round(2)
    file = pd.DataFrame({"timestamp": pd.Timestamp("2024-06-01") + pd.to_timedelta(ends, "s"), "mw": mw})
    readings = read(tmp_path, {"meter/Alpha.csv": file}).readings()
    each_second = np.repeat(mw, np.diff(ends, prepend=0))
    whole = len(each_second) // 1800
    np.testing.assert_allclose(
        readings["mw"][1:whole], each_second[: whole * 1800].reshape(-1, 1800).mean(axis=1)[1:]
    )
    assert set(readings["minutes"]) == {30}


def test_monthly_figures_are_refused_and_daily_ones_doubted(tmp_path):
    def every(step):
        return {
            "meter/a.csv": pd.DataFrame({"date": pd.date_range("2020-01-01", periods=30, freq=step), "mw": 1})
        }

    assert "days apart" in read(tmp_path, every("MS")).only("error")
    assert "flatten peaks" in read(tmp_path, every("D")).only("warning")


def test_the_hosts_time_zone_changes_nothing(tmp_path):
    truth = plain(first="2024-04-06")
    aware = as_file(truth).assign(connection_point="Gamma", timestamp=truth["start"])[: len(truth) // 2]
    read(tmp_path, {"meter/a.csv": as_file(truth), "meter/b.parquet": aware.to_parquet()})
    script = """
import hashlib, json, os, sys, time
from pathlib import Path
from peakcast.execution import Runner
from peakcast.inputs import read_study
from peakcast.inputs.series import clocks
from peakcast.settings import load_settings
study, seen = Path(sys.argv[1]), []
for zone in ("UTC", "America/Los_Angeles", "Asia/Kathmandu"):
    os.environ["TZ"] = zone
    time.tzset()
    clocks._changes.cache_clear(), clocks._changes_in.cache_clear()
    inputs = read_study(study, load_settings(study), study.parent / zone, Runner())
    hashes = [hashlib.sha256(path.read_bytes()).hexdigest() for path in inputs.reading_files]
    seen.append([hashes, str(inputs.tables["reading_sources"].to_pylist())])
print(json.dumps(seen))
"""
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    output = subprocess.check_output([sys.executable, "-c", script, tmp_path / "study"], env=environment)
    first, second, third = json.loads(output)
    assert first == second == third
    assert len(first[0]) == 2
