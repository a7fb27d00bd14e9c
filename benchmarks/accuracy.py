"""Build studies and print how their forecasts fared, as the tables of docs/accuracy.md.

python benchmarks/accuracy.py STUDY [STUDY ...] --out DIR
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import yaml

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


def markdown_table(releases: dict[str, Path], sql: str) -> str:
    header, rows = [], []
    for name, release in releases.items():
        with duckdb.connect(release / "forecast.duckdb", read_only=True) as database:
            database.execute("create temp macro percent(share) as printf('%.1f%%', 100 * share)")
            database.execute("create temp macro ratio(value) as printf('%.3f', value)")
            result = database.sql(sql)
            header = ["Study", *result.columns]
            rows += [[name, *row] for row in result.fetchall()]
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
    parser.add_argument("studies", nargs="+", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="each study is built in a folder under this")
    parser.add_argument("--no-build", action="store_true", help="read the releases that are already there")
    parser.add_argument("--method", help="build with this preset in place of each study's own")
    arguments = parser.parse_args()
    releases = {}
    for study in arguments.studies:
        out = arguments.out / "-".join(filter(None, [study.resolve().name, arguments.method]))
        if not arguments.no_build:
            if arguments.method:
                study = with_method(study, arguments.method, out.with_name(f"{out.name}-study"))
            command = [sys.executable, "-m", "peakcast", "build", str(study), "--out", str(out)]
            if status := subprocess.run(command, stdout=sys.stderr, check=False).returncode:
                sys.exit(status)
        releases[out.name] = out / "published" / "current"
    for title, sql in TABLES.items():
        print(f"### {title}\n\n{markdown_table(releases, sql)}\n")


if __name__ == "__main__":
    main()
