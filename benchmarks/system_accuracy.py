"""Set our system and energy forecasts beside the professionals'.

    python benchmarks/system_accuracy.py texas DATA WORK
    python benchmarks/system_accuracy.py new-zealand DATA WORK

DATA holds `texas/`, `new_zealand/` and `published/`. WORK is a scratch folder.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pandas as pd
import typer
import yaml

from peakcast.accuracy import accuracy_by
from peakcast.execution import Runner
from peakcast.project import project_folder
from peakcast.settings import Settings, load_settings
from peakcast.system.top_down import forecast_peaks
from peakcast.workspace import SCHEMA

app = typer.Typer(help=__doc__, add_completion=False)
LAST_ACTUAL_YEAR = 2024
LAST_WEATHER_YEAR = 2020
MBIE_SCENARIOS = {"Constraint": "low", "Reference": "medium", "Growth": "high"}
SHOWN_YEARS = [2023, 2024, 2030, 2043]


@app.command()
def texas(data: Path, work: Path) -> None:
    """Build Texas cut off before each of ERCOT's vintages, and score both on the same summers."""
    ercot = pd.read_csv(data / "published" / "ercot_forecast_vintages.csv").query("year <= @LAST_ACTUAL_YEAR")
    study, out = work / "texas", work / "texas_out"
    shutil.rmtree(study, ignore_errors=True)
    shutil.copytree(data / "texas", study, ignore=shutil.ignore_patterns("*.csv", "*.yml"))
    study.chmod(0o755)
    shutil.copyfile(data / "texas" / "connection_points.csv", study / "connection_points.csv")

    cut_off(data / "texas", study, LAST_ACTUAL_YEAR, outputs=["energy"])
    build(study, out, "+int_seasonal_peaks")
    actual = query(
        out,
        "select year, metered_actual_mw as actual from int_seasonal_peaks"
        " where series_id like 'system:%' and season = 'summer'",
    )
    forecasts = [ercot.rename(columns={"summer_peak_mw": "forecast"}).assign(forecaster="ERCOT")]
    # Later vintages than the weather allows are met with our last forecast, which knows less than they did.
    for last_year, vintages in ercot["vintage"].groupby((ercot["vintage"] - 1).clip(upper=LAST_WEATHER_YEAR)):
        cut_off(data / "texas", study, int(last_year))
        build(study, out, "+int_system_forecast")
        ours = pd.concat(texas_forecasts(data, study, out))
        forecasts += [ours.assign(vintage=vintage) for vintage in vintages.unique()]
    pairs = pd.concat(forecasts).merge(ercot[["vintage", "year"]]).merge(actual)
    pairs.to_csv(work / "texas_pairs.csv", index=False)
    show_texas_scores(pairs)


def show_texas_scores(pairs: pd.DataFrame) -> None:
    spans = {
        "all": pairs,
        "same cut-off": pairs[pairs["vintage"] - 1 <= LAST_WEATHER_YEAR],
        "targets to 2020": pairs[pairs["year"] <= LAST_WEATHER_YEAR],
    }
    scores = accuracy_by(pd.concat(spans, names=["span", None]).reset_index("span"), ["span", "forecaster"])
    show(scores[["span", "forecaster", "pairs", "mape", "pmae", "pme"]])
    by_vintage = accuracy_by(pairs.query("forecaster in ('ERCOT', 'peakcast')"), ["vintage", "forecaster"])
    winners = pairs.query("forecaster == 'peakcast'").groupby("vintage")["model_name"].first()
    show(by_vintage.pivot(index="vintage", columns="forecaster", values="mape").join(winners).reset_index())


@app.command()
def new_zealand(data: Path, work: Path) -> None:
    """Our sectors in TWh beside MBIE's, which joins heavy industry to the other industry."""
    out = work / "new_zealand_out"
    build(data / "new_zealand", out, "+fct_sector_energy")
    ours = query(
        out,
        """
        select if(sector = 'residential', sector, 'business') as sector, year, scenario, sum(gwh / 1e3) as twh
        from (
            select sector, year, scenario, gwh from fct_sector_energy
            union all select sector, year, unnest(['low', 'medium', 'high']), gwh from stg_sector_energy
        )
        group by all
        """,
    )
    mbie = pd.read_csv(data / "published" / "mbie_2024_demand_by_sector.csv")
    sectors = mbie["Sector"].str.lower().replace({"commercial": "business", "industrial": "business"})
    theirs = pd.DataFrame(
        {"sector": sectors, "year": mbie["TimePeriod"], "scenario": mbie["Scenario"].map(MBIE_SCENARIOS)}
    ).assign(twh=mbie["Value"], source="MBIE")
    both = pd.concat([ours.assign(source="peakcast"), theirs]).query("year in @SHOWN_YEARS")
    table = both.pivot_table("twh", ["scenario", "sector", "source"], "year", "sum")
    print(table.round(1).to_string())
    print(
        query(
            out,
            "select subject, model_name, weight from int_energy_model_results where weight > 0 order by all",
        ).to_string(index=False)
    )


def cut_off(source: Path, study: Path, last_year: int, **changes: object) -> None:
    """No reading, temperature or driver after `last_year`, and no supplied forecast."""
    settings = yaml.safe_load((source / "study.yml").read_text(encoding="utf-8"))
    settings |= {"history_end": f"{last_year}-12-31", "horizon_years": 11, **changes}
    (study / "study.yml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    pd.read_csv(source / "drivers.csv").query("year <= @last_year").to_csv(study / "drivers.csv", index=False)


def texas_forecasts(data: Path, study: Path, out: Path) -> list[pd.DataFrame]:
    """The build's forecast, then the same history with the actual drivers, and with each model forced."""
    published = query(
        out,
        """
        select year, demand_mw as forecast, model_name, 'peakcast' as forecaster
        from int_system_forecast
        inner join int_origins using (season, origin_year)
        inner join int_top_down_forecast using (region, season, origin_year, year, scenario, poe)
        where is_published and season = 'summer' and scenario = 'medium' and poe = 50
        """,
    )
    history = query(out, "select * from int_peak_model_history where is_published and season = 'summer'")
    seed, known = query(out, "select * from peak_models"), query(out, "select * from stg_drivers")
    later = pd.read_csv(data / "texas" / "drivers.csv").melt(
        ["region", "year", "scenario"], var_name="driver"
    )
    settings = load_settings(study)

    def rerun(forecaster: str, drivers: pd.DataFrame, settings: Settings) -> pd.DataFrame:
        rows = forecast_peaks(history, drivers, seed, settings, Runner())
        rows = rows.query("record == 'forecast' and scenario == 'medium' and poe == 50")
        return pd.DataFrame({"year": rows["year"], "forecast": rows["value"], "forecaster": forecaster})

    forecasts = [published, rerun("peakcast, actual drivers", later.assign(area=None), settings)]
    for name in seed["name"]:
        system = settings.system.model_copy(update={"use_model": name})
        forecasts.append(rerun(f"always {name}", known, settings.model_copy(update={"system": system})))
    return forecasts


def build(study: Path, out: Path, selection: str) -> None:
    project, work = str(project_folder()), str(out.resolve() / "work" / "dbt")
    command = [str(Path(sys.executable).with_name("dbt")), "build", "--quiet", "--select", selection]
    command += [
        "--project-dir",
        project,
        "--profiles-dir",
        project,
        "--target-path",
        work,
        "--log-path",
        work,
    ]
    command += ["--exclude-resource-type", "test", "--exclude-resource-type", "unit_test"]
    places = {"PEAKCAST_STUDY": str(study.resolve()), "PEAKCAST_OUT": str(out.resolve())}
    subprocess.run(command, env={**os.environ, **places}, check=True)


def query(out: Path, sql: str) -> pd.DataFrame:
    with duckdb.connect(out / "work" / "warehouse.duckdb", read_only=True) as connection:
        return connection.execute(f"use {SCHEMA}").sql(sql).df()


def show(table: pd.DataFrame) -> None:
    print(table.to_string(index=False, float_format="{:.2%}".format), end="\n\n")


if __name__ == "__main__":
    app()
