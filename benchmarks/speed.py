"""Time cold builds and rebuilds of generated studies against two baselines: `make benchmark`."""

import argparse
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import plain
import psutil
from networks import write_network

from peakcast.demo import write_demo
from peakcast.execution import Runner
from peakcast.normalisation import arrange_demand, normalise
from peakcast.settings.method import NormalisationSettings
from peakcast.workspace import SCHEMA

# The first stage with a word in a step's path takes its time. Two steps can run at once.
STAGES = {
    "Reading files, as dbt starts": ("read_study",),
    "Half hours to daily peaks": ("readings/", "demand/", "/pv/", "clear_sky"),
    "Normalisation and events": ("normalisation/", "events/"),
    "Half-hourly futures": ("futures/",),
    "Gate and release": ("gate.py", "release.py"),
    "Other models": ("",),
}
SAMPLE = 20


@dataclass(frozen=True)
class Build:
    seconds: float
    peak_gb: float
    cpu_seconds: float
    stages: Counter[str]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def run_build(study: Path, out: Path, checkout: Path | None = None) -> Build:
    """Memory is the resident size of the build and all its worker processes together."""
    command = [sys.executable, "-m", "peakcast", "build", str(study), "--out", str(out), "--json"]
    with tempfile.TemporaryFile() as output:
        started, peak = time.perf_counter(), 0
        environment = {**os.environ, **({"PYTHONPATH": str(checkout / "src")} if checkout else {})}
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL, env=environment)
        cpu_seconds = {}
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                cpu_seconds |= {member.pid: sum(member.cpu_times()[:2]) for member in family}
            time.sleep(0.2)
        seconds = time.perf_counter() - started
        output.seek(0)
        result = json.load(output)
    if result["status"] != "published":
        raise SystemExit(f"The build did not publish: {result}")
    (out / "last_build.json").write_text(json.dumps(result))
    stages: Counter[str] = Counter()
    for step, each in result["seconds_by_step"].items():
        stages[next(stage for stage, words in STAGES.items() if any(word in step for word in words))] += each
    return Build(seconds, peak / 1e9, sum(cpu_seconds.values()), stages)


def cold_and_warm(study: Path, out: Path, point: str, checkout: Path | None = None) -> tuple[Build, Build]:
    """A build from nothing, then one after a growth rate is overridden."""
    overrides = study / "overrides.csv"
    overrides.unlink(missing_ok=True)
    shutil.rmtree(out, ignore_errors=True)
    cold = run_build(study, out, checkout)
    shutil.copy(out / "last_build.json", out / "cold_build.json")
    overrides.write_text(f"connection_point,growth_rate,reason\n{point},0.03,Rezoned\n")
    return cold, run_build(study, out, checkout)


def compare_demo(folder: Path, other: Path) -> str:
    study = folder / "demo"
    if not study.exists():
        write_demo(study)
    ours, theirs = (cold_and_warm(study, folder / "out_demo", "Fern Valley", each) for each in (None, other))
    return "\n".join(
        f"The demo, {name}: {one.seconds:.1f} s against {two.seconds:.1f} s, {one.seconds / two.seconds:.2f}"
        for name, one, two in zip(("cold", "after one override"), ours, theirs, strict=True)
    )


def share_on_workers(study: Path, out: Path) -> str:
    """Of the CPU time of a cold build and a local cluster's workers together."""
    from distributed import Client, LocalCluster

    settings = (study / "study.yml").read_text()
    options = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": 0}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        (study / "study.yml").write_text(f"{settings}compute:\n  scheduler: {cluster.scheduler_address}\n")
        shutil.rmtree(out, ignore_errors=True)
        try:
            build = run_build(study, out)
        finally:
            (study / "study.yml").write_text(settings)
        on_workers = sum(client.run(time.process_time).values())
    share = on_workers / (on_workers + build.cpu_seconds)
    return f"On Dask: {build.seconds:.0f} s; workers had {share:.0%} of {on_workers / share:.0f} CPU seconds."


def cold_only(study: Path, out: Path) -> str:
    scan = timed(lambda: plain.bare_scan(study))[0]
    shutil.rmtree(out, ignore_errors=True)
    cold = run_build(study, out)
    return (
        f"{cold.seconds:.0f} s, {cold.seconds / scan:.1f} times a scan of {scan:.1f} s; "
        f"{cold.cpu_seconds:.0f} CPU seconds; {cold.peak_gb:.1f} GB."
    )


def measure(study: Path, out: Path) -> dict[str, str]:
    scan = min(timed(lambda: plain.bare_scan(study))[0] for _ in range(2))
    cold, warm = cold_and_warm(study, out, "Point 0001")
    return {
        "Bare scan": f"{scan:.1f} s",
        "Cold build": f"{cold.seconds:.0f} s",
        "Cold build / bare scan": f"{cold.seconds / scan:.1f}",
        "Its CPU time": f"{cold.cpu_seconds:.0f} s",
        "Peak memory": f"{cold.peak_gb:.1f} GB",
        "Rebuild after one override": f"{warm.seconds:.0f} s",
        "Rebuild / cold build": f"{warm.seconds / cold.seconds:.2f}",
        **{
            f"{stage}: cold, rebuild": f"{cold.stages[stage]:.0f} s, {warm.stages[stage]:.0f} s"
            for stage in STAGES
        },
    }


def compare_normalisation(out: Path) -> str:
    """The same model on the same days, each on one core."""
    with duckdb.connect(out / "work" / "warehouse.duckdb", read_only=True) as warehouse:
        warehouse.execute(f"use {SCHEMA}")
        sample = f"select series_id from int_series where series_kind = 'point' order by all limit {SAMPLE}"
        daily = warehouse.sql(f"from int_seasonal_days where series_id in ({sample})").df()
        calendar, origins = (
            warehouse.table("int_calendar").df(),
            warehouse.sql("from int_origins where is_published").df(),
        )
        weather = warehouse.sql("from int_weather where station = 'Airfield'").df()
    choices = (
        daily[["series_id", "season"]]
        .drop_duplicates()
        .merge(origins)
        .assign(station="Airfield", variables="mean")
    )
    settings = NormalisationSettings(model="aemo")

    def solved() -> pd.DataFrame:
        return normalise(
            *arrange_demand(daily, calendar, weather, origins, settings), choices, settings, Runner()
        )

    def sampled() -> pd.DataFrame:
        working = weather.merge(calendar.query("day_type == 'working' and not is_break"))
        working = working.assign(temperature=(working["tmax_c"] + working["tmin_c"]) / 2)
        return pd.concat(
            plain.normalise(days, working[working["season"] == season], season == "summer").assign(
                series_id=series, season=season
            )
            for (series, season), days in daily.merge(working).groupby(["series_id", "season"])
        )

    (our_seconds, ours), (their_seconds, theirs) = timed(solved), timed(sampled)
    both = ours.merge(theirs, on=["series_id", "season", "year"])
    difference = (both["poe50_mw_x"] / both["poe50_mw_y"] - 1).abs().mean()
    return (
        f"Normalising {SAMPLE} points: {our_seconds:.2f} s, against {their_seconds:.1f} s in plain pandas "
        f"and statsmodels ({their_seconds / our_seconds:.0f} times). POE50 differs by {difference:.2%}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=int, nargs="+", default=[103, 1030])
    parser.add_argument("--years", type=int, default=12, choices=range(1, 13))
    parser.add_argument("--one-file", action="store_true", help="one CSV in all, not one a point")
    parser.add_argument("--folder", type=Path, default=Path("output/benchmark"), help="needs about 15 GB")
    parser.add_argument("--cold-only", action="store_true", help="time no rebuild")
    only = parser.add_mutually_exclusive_group()
    only.add_argument("--against", type=Path, help="instead, time the demo here and in another checkout")
    only.add_argument("--dask", action="store_true", help="instead, build on a local cluster")
    arguments = parser.parse_args()
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n", flush=True)
    if arguments.against:
        print(compare_demo(arguments.folder, arguments.against.resolve()))
        return
    results = {}
    for points in arguments.points:
        name = f"{points}_{arguments.years}{'_one_file' * arguments.one_file}"
        study, out = arguments.folder / f"study_{name}", arguments.folder / f"out_{name}"
        write_network(study, points, arguments.years, arguments.one_file)
        if arguments.dask:
            print(share_on_workers(study, out))
        elif arguments.cold_only:
            print(f"{points:,} points: {cold_only(study, out)}", flush=True)
        else:
            results[points] = measure(study, out)
    if results:
        print("| |", " | ".join(f"{points:,} points" for points in results), "|")
        print("|---" * (len(results) + 1) + "|")
        for row in results[arguments.points[0]]:
            print(f"| {row} |", " | ".join(result[row] for result in results.values()), "|")
        print(f"\n{compare_normalisation(out)}")


if __name__ == "__main__":
    main()
