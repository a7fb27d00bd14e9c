"""Generate a study of any size from the demo's load model: up to twelve years of half hours a point."""

import shutil
from pathlib import Path

import joblib
import numpy as np
import pandas as pd

from peakcast.demo import load
from peakcast.demo.climate import STATIONS
from peakcast.demo.network import Point
from peakcast.demo.study import STUDY_YML, half_hours, write_readings, write_weather

POINTS_PER_AREA = 100


def invent_points(count: int) -> list[Point]:
    """Four in five have rooftop PV, so the benchmark pays for adding it back."""
    random = np.random.default_rng(count)
    points = []
    for number in range(count):
        base_mw = random.uniform(8, 60)
        pv_mw = base_mw * random.uniform(0.05, 0.3)
        uptake = (("2012-01-01", 0.0), ("2024-01-01", round(pv_mw, 2)))
        points.append(
            Point(
                name=f"Point {number:04d}",
                region="Generated",
                area=f"Area {number // POINTS_PER_AREA}",
                station=str(random.choice(list(STATIONS))),
                load_class=str(random.choice(["residential", "mixed", "commercial"])),
                base_mw=base_mw,
                growth=random.normal(0.01, 0.015),
                cooling=random.uniform(0.03, 0.07),
                pv_mw=uptake if number % 5 else (),
            )
        )
    return points


def write_network(folder: Path, count: int, years: int = 12, is_one_file: bool = False) -> None:
    """Does nothing if the study is already there."""
    if (folder / "study.yml").exists():
        return
    points = invent_points(count)
    write_weather(folder)
    joblib.Parallel(-1)(joblib.delayed(_write_meter)(folder, point, years) for point in points)
    if is_one_file:
        _join_files(folder / "meter")
    register = [(each.name, each.region, each.area, each.load_class, each.base_mw * 2) for each in points]
    columns = ["connection_point", "region", "area", "load_class", "rating_mva"]
    pd.DataFrame(register, columns=columns).to_csv(folder / "connection_points.csv", index=False)
    capacity = [(point.name, *stated) for point in points for stated in point.pv_mw]
    columns = ["connection_point", "date", "mw"]
    pd.DataFrame(capacity, columns=columns).to_csv(folder / "pv_capacity.csv", index=False)
    (folder / "study.yml").write_text(STUDY_YML, encoding="utf-8")


def _write_meter(folder: Path, point: Point, years: int) -> None:
    readings = half_hours(load.metered_mw(point))[-round(years * 365.25) * 48 :]
    write_readings(folder / "meter" / f"{point.name}.csv", "connection_point", point.name, readings)


def _join_files(meters: Path) -> None:
    paths = sorted(meters.iterdir())
    with paths[0].rename(meters / "all.csv").open("ab") as joined:
        for path in paths[1:]:
            with path.open("rb") as part:
                part.readline()
                shutil.copyfileobj(part, joined)
            path.unlink()
