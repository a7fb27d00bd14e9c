"""Plant steps in the daily demand of built studies, and count how many the event search finds.

python benchmarks/events.py OUT [OUT ...]
"""

import argparse
from dataclasses import replace
from pathlib import Path

import duckdb
import numpy as np

from peakcast.events.detect import PointTask, find_point_events
from peakcast.events.panel import Panel, Surroundings
from peakcast.settings import read_settings
from peakcast.workspace import SCHEMA

SHARES = (0.1, 0.2)
STEPS_A_POINT = 10
# Steps go this many usable days from either end, and are found if dated within the tolerance.
MARGIN_DAYS, TOLERANCE_DAYS = 300, 14


def found_shares(out: Path) -> list[str]:
    with duckdb.connect(out / "work" / "warehouse.duckdb", read_only=True) as warehouse:
        warehouse.execute(f"use {SCHEMA}")
        settings = read_settings(warehouse.table("settings")).events
        names = ("int_event_days", "int_event_points", "int_calendar", "int_weather")
        days, points, calendar, weather = (warehouse.table(name).df() for name in names)
    panel = Panel.of(days, points)
    surroundings = Surroundings.of(panel, calendar, weather, settings)
    places = panel.points[["connection_point", "region", "station"]].to_numpy(object, na_value=None)
    random = np.random.default_rng(0)
    found: dict[float, list[bool]] = {share: [] for share in SHARES}
    for place, peaks, means in zip(places, panel.peaks, panel.means, strict=True):
        task, usable = PointTask(*place, peaks, means), np.flatnonzero(np.isfinite(peaks))
        if len(usable) < 4 * MARGIN_DAYS:
            continue
        for day in random.choice(usable[MARGIN_DAYS:-MARGIN_DAYS], STEPS_A_POINT):
            sign = random.choice([-1, 1])
            for share in SHARES:
                factor = 1 + sign * share * (np.arange(len(peaks)) >= day)
                planted = replace(task, peaks=peaks * factor, means=means * factor)
                events = find_point_events(planted, surroundings, settings)
                is_near = (events["start_date"] - panel.dates[day]).dt.days.abs() <= TOLERANCE_DAYS
                found[share].append((is_near & events["is_large"] & (events["mw"] * sign > 0)).any())
    return [str(len(found[SHARES[0]])), *(f"{np.mean(each):.0%}" for each in found.values())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("outputs", nargs="+", type=Path, help="output folders of finished builds")
    arguments = parser.parse_args()
    print("| Study | Steps of each size |", " | ".join(f"{share:.0%} found" for share in SHARES), "|")
    print("|---" * (len(SHARES) + 2) + "|")
    for out in arguments.outputs:
        print(f"| {out.name} |", " | ".join(found_shares(out)), "|", flush=True)


if __name__ == "__main__":
    main()
