"""Show that time and memory grow in step with the number of meter files.

python benchmarks/many_files.py --files 6000 60000
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ZONES = ("North", "South", "West")
FIVE_MINUTES = np.timedelta64(5, "m")
STUDY_YML = "time_zone: Australia/Brisbane\noutputs: energy\n"
ROWS = 12


def write_study(study: Path, files: int) -> None:
    """A file for each hour, with no unit, so that every file draws the same warning."""
    (study / "meter").mkdir(parents=True)
    (study / "study.yml").write_text(STUDY_YML, encoding="utf-8")
    random = np.random.default_rng(0)
    for file in range(files):
        stamps = np.datetime64("2015-01-01T00:00") + FIVE_MINUTES * (ROWS * file + np.arange(ROWS))
        rows = (f"{stamp},{zone},{random.uniform(50, 90):.1f}\n" for stamp in stamps for zone in ZONES)
        (study / "meter" / f"{file}.csv").write_text("interval_start,zone,load\n" + "".join(rows))


def measure(*arguments: str | Path) -> tuple[float, float, dict]:
    """A command's CPU seconds, its peak megabytes and its report."""
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen([sys.executable, "-m", "peakcast", *arguments, "--json"], stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        output.seek(0)
        if status:
            raise SystemExit(output.read().decode())
        return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, json.load(output)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, nargs="+", default=[6_000, 60_000])
    print("| Files | Build, CPU s | Wall s | Peak MB | Warnings |\n|---|---|---|---|---|")
    for files in parser.parse_args().files:
        with tempfile.TemporaryDirectory() as folder:
            study, out = Path(folder) / "study", Path(folder) / "out"
            write_study(study, files)
            started = time.perf_counter()
            seconds, megabytes, report = measure("build", study, "--out", out)
            wall = time.perf_counter() - started
            warnings = sum(problem["severity"] == "warning" for problem in report["problems"])
            print(f"| {files:,} | {seconds:.0f} | {wall:.0f} | {megabytes:,.0f} | {warnings} |", flush=True)


if __name__ == "__main__":
    main()
