"""Build studies and print how their forecasts fared, as the tables of docs/accuracy.md.

python benchmarks/accuracy.py [STUDY ...] [--out DIR]

With no study it takes the five public networks in the folder that PEAKCAST_TEST_DATA names.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import yaml

from peakcast.workspace import SCHEMA

NETWORKS = ("sydney", "texas", "pjm", "ontario", "brazil")
PEERS = ("Chronos-2", "Theta", "ETS")
RATIO = "sum(abs({} - cleaned_actual_mw)) / sum(abs(last_cleaned_mw - cleaned_actual_mw))"
# What peers.py reads. Months are counted from the year 0.
PEER_INPUTS = {
    "pairs": """
        select connection_point, season, origin_year, year, cleaned_actual_mw, last_cleaned_mw,
            months(last_month) as last_month, months(starts_on) as from_month, months(ends_on) as to_month
        from int_backtest_pairs join int_origin_dates using (season, origin_year)
        join int_season_years using (season, year) where horizon <= 5 order by all
    """,
    "peaks": """
        select int_series.name as connection_point, season, year, months(date) as month,
            max(delivered_peak_mw) as mw,
            coalesce(max(coverage) >= max(normalisation_min_season_coverage), false) as is_covered
        from int_daily_demand join int_series using (series_id)
        left join int_seasonal_peaks using (series_id, season, year) cross join settings
        where series_kind = 'point' and not is_excluded group by all order by all
    """,
}
POOLED = "first_horizon = 1 and last_horizon = 5"
TABLES = {
    "Share of adjusted actual peaks below each level (ideal: 10%, 50%, 90%)": """
        select season as "Season", max(years) as "Years", max(point_seasons) as "Peaks",
            percent(max(share_below) filter (poe = 90)) as "POE90",
            percent(max(share_below) filter (poe = 50)) as "POE50",
            percent(max(share_below) filter (poe = 10)) as "POE10"
        from fct_calibration group by season order by season
    """,
    "Errors one to five years ahead": f"""
        select method as "Method", pairs as "Pairs", percent(cleaned_pmae) as "PMAE",
            ratio(cleaned_ratio_to_last_actual) as "Ratio", percent(cleaned_pme) as "Bias",
            percent(pmae) as "Raw PMAE", ratio(ratio_to_last_actual) as "Raw ratio",
            percent(mape) as "Raw MAPE", percent(pinball_loss) as "Raw pinball"
        from fct_accuracy where season = 'both' and {POOLED} order by method != 'last_actual', method
    """,
    "The calibrated trend by season, one to five years ahead": f"""
        select season as "Season", percent(cleaned_pmae) as "PMAE",
            ratio(cleaned_ratio_to_last_actual) as "Ratio", percent(share_above_poe10) as "Above POE10"
        from fct_accuracy where method = 'calibrated' and season != 'both' and {POOLED} order by season
    """,
    "The published method by horizon": """
        select coalesce(horizon::varchar, 'all') as "Years ahead", count(*) as "Pairs",
            percent(sum(abs(poe50_mw - cleaned_actual_mw)) / sum(cleaned_actual_mw)) as "PMAE",
            percent(avg((metered_actual_mw between low_mw and high_mw)::integer)) as "In planning range",
            percent(sum(high_mw - low_mw) / sum(poe50_mw)) as "Its width"
        from fct_backtest where is_published_method
        group by rollup (horizon) having horizon is null or horizon in (1, 2, 5, 10) order by horizon
    """,
}


def summary(outputs: dict[str, Path], peer_python: str) -> str:
    """The main measures, one column a study. Ratios are to repeating the last cleaned peak."""
    table = pd.DataFrame({name: measures(out, peer_python) for name, out in outputs.items()})
    table["Mean"] = table.mean(axis=1)

    def cell(measure: object, value: float) -> str:
        if pd.isna(value):
            return "not installed" if str(measure).endswith(PEERS) else ""
        return f"{value:.3f}" if str(measure).startswith("Ratio") else f"{value:.1%}"

    rows = [[measure, *(cell(measure, value) for value in row)] for measure, row in table.iterrows()]
    return markdown(["Measure", *table.columns], rows)


def measures(out: Path, peer_python: str) -> pd.Series:
    with open_release(out) as release:
        ratio = f"select {RATIO.format('poe50_mw')} from fct_backtest where is_published_method and horizon"
        near, far = (release.sql(f"{ratio} {span}").fetchall()[0][0] for span in ("<= 5", "between 6 and 10"))
        inside = release.sql(
            """select 'Inside the 80% range, year ' || horizon,
                avg((metered_actual_mw between low_mw and high_mw)::integer)
            from fct_backtest where is_published_method group by horizon order by horizon"""
        ).fetchall()
        below = release.sql(
            """select 'Past peaks under POE' || poe, weighted_avg(share_below, point_seasons)
            from fct_calibration group by poe order by poe desc"""
        ).fetchall()
        minimum = release.sql(
            """select 'Ratio, minimum demand, years 1 to 5',
                sum(mae_mw * pairs) / sum(last_actual_mae_mw * pairs)
            from fct_min_demand_accuracy where horizon <= 5"""
        ).fetchall()
    peers = {f"Ratio, years 1 to 5, {name}": value for name, value in peer_ratios(out, peer_python).items()}
    rows = {"Ratio, years 1 to 5": near, **peers, "Ratio, years 6 to 10": far, **dict(inside), **dict(below)}
    return pd.Series(rows | dict(minimum), dtype=float)


def peer_ratios(out: Path, python: str) -> dict[str, float | None]:
    """Peers are slow, so their forecasts are kept for as long as their code and inputs are the same."""
    script = Path(__file__).with_name("peers.py")
    with duckdb.connect(out / "work" / "warehouse.duckdb", read_only=True) as warehouse:
        warehouse.execute(f"use {SCHEMA}; create temp macro months(day) as 12 * year(day) + month(day) - 1")
        inputs = {name: warehouse.sql(sql).df() for name, sql in PEER_INPUTS.items()}
    if inputs["pairs"].empty:
        return {}
    content = script.read_text(encoding="utf-8") + "".join(frame.to_csv() for frame in inputs.values())
    folder = out.parent / "peers" / hashlib.sha256(content.encode()).hexdigest()[:16]
    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in inputs.items():
        frame.to_parquet(folder / f"{name}.parquet")
    subprocess.run([python, script, folder], stdout=sys.stderr, check=True)
    files = {name: folder / f"{name}.csv" for name in PEERS}
    return {
        name: duckdb.read_csv(str(path)).aggregate(RATIO.format("mw")).fetchall()[0][0]
        if path.exists()
        else None
        for name, path in files.items()
    }


def open_release(out: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(out / "published" / "current" / "forecast.duckdb", read_only=True)


def by_study(outputs: dict[str, Path], sql: str) -> str:
    header, rows = [], []
    for name, out in outputs.items():
        with open_release(out) as database:
            database.execute("create temp macro percent(share) as printf('%.1f%%', 100 * share)")
            database.execute("create temp macro ratio(value) as printf('%.3f', value)")
            result = database.sql(sql)
            header = ["Study", *result.columns]
            rows += [[name, *row] for row in result.fetchall()]
    return markdown(header, rows)


def markdown(header: list[str], rows: list[list[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        f"| {' | '.join('' if cell is None else str(cell) for cell in line)} |" for line in lines
    )


def with_method(study: Path, method: str, copy: Path) -> Path:
    """A copy of the study that uses another preset."""
    for path in study.rglob("*"):
        if path.is_file() and path.relative_to(study).parts[0] != "output":
            target = copy / path.relative_to(study)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)
    settings = yaml.safe_load((study / "study.yml").read_text(encoding="utf-8"))
    (copy / "study.yml").write_text(yaml.safe_dump({**settings, "method": method}), encoding="utf-8")
    return copy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", type=Path)
    parser.add_argument("--out", type=Path, default="output/accuracy", help="each study is built under this")
    parser.add_argument("--no-build", action="store_true", help="read the releases that are already there")
    parser.add_argument("--method", help="build with this preset in place of each study's own")
    parser.add_argument("--peer-python", default=sys.executable, help="the Python that has the peers")
    arguments = parser.parse_args()
    data = os.environ.get("PEAKCAST_TEST_DATA")
    if not arguments.studies and not data:
        parser.error("name some studies, or set PEAKCAST_TEST_DATA")
    outputs = {}
    for study in arguments.studies or [Path(str(data), name) for name in NETWORKS]:
        out = arguments.out / "-".join(filter(None, [study.resolve().name, arguments.method]))
        if not arguments.no_build:
            if arguments.method:
                study = with_method(study, arguments.method, out.with_name(f"{out.name}-study"))
            command = [sys.executable, "-m", "peakcast", "build", str(study), "--out", str(out)]
            if status := subprocess.run(command, stdout=sys.stderr, check=False).returncode:
                sys.exit(status)
        outputs[out.name] = out
    print(f"### Summary\n\n{summary(outputs, arguments.peer_python)}\n")
    for title, sql in TABLES.items():
        print(f"### {title}\n\n{by_study(outputs, sql)}\n")


if __name__ == "__main__":
    main()
