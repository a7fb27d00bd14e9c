"""The few figures of a release that a build ends by printing."""

import pandas as pd

from peakcast.cli.terminal import out, print_some, print_table
from peakcast.publication.releases import Release

MAX_NAMED = 3
AHEAD = ("a year", "two years", "three years", "four years", "five years")


def print_headlines(release: Release) -> None:
    if "max_demand" in release.manifest["settings"]["outputs"]:
        _print_demand(release)
        _print_overloads(release)
        _print_backtest(release)
    _print_energy(release)


def _print_demand(release: Release) -> None:
    statuses = release.read("fct_forecast_status").to_pandas()
    has_forecast = statuses.groupby("connection_point")["has_forecast"].any()
    out.print(f"{has_forecast.sum()} of {len(has_forecast)} points have a forecast. Medium POE50:")
    system = release.read("fct_system_demand").to_pandas().query("scenario == 'medium' and poe == 50")
    print_table(
        ("Region", "Season", "First year", "Last year", "Source"),
        (
            (
                region,
                season,
                *(f"{row.year}: {row.demand_mw:,.1f} MW" for row in rows.iloc[[0, -1]].itertuples()),
                _source(rows),
            )
            for (region, season), rows in system.sort_values("year").groupby(["region", "season"])
        ),
    )
    missing = statuses[~statuses["has_forecast"]].groupby(["connection_point", "reason"])["season"]
    print_some(
        [f"No {' or '.join(seasons)} forecast for {point}. {reason}" for (point, reason), seasons in missing],
        "fct_forecast_status",
    )


def _source(rows: pd.DataFrame) -> str:
    source = rows["source"].iloc[0]
    return "sum of points (unreconciled)" if source == "sum_of_points" else source.replace("_", " ")


def _print_overloads(release: Release) -> None:
    rows = release.read("fct_constraint_outlook").to_pandas().query("scenario == 'medium'")
    labels = {
        "normal": "Over its rating at POE10",
        "firm": "Over its firm limit at POE10",
        "reverse": "Over its export limit at POE90",
    }
    for kind, label in labels.items():
        first_years = rows[rows["limit_kind"] == kind].groupby("connection_point")["first_year"].min()
        if len(years := first_years.dropna().sort_values(kind="stable")):
            named = ", ".join(f"{point} in {year:.0f}" for point, year in years.head(MAX_NAMED).items())
            more = f" and {len(years) - MAX_NAMED} more" * (len(years) > MAX_NAMED)
            out.print(f"{label}: {named}{more}.")


def _print_backtest(release: Release) -> None:
    accuracy = release.read("fct_accuracy").to_pandas().query("season == 'both' and is_published_method")
    pooled = accuracy.query("first_horizon == 1 and last_horizon == 5")
    if pooled.empty:
        out.print("The history is too short to backtest.")
        return
    scores, years = pooled.iloc[0], min(accuracy["first_horizon"].max(), 5)
    ratio = scores["cleaned_ratio_to_last_actual"]
    beside = f", {ratio:.2f} times that of repeating the last peak" if ratio >= 0 else ""
    out.print(
        f"Backtest error up to {AHEAD[years - 1]} ahead: {scores['cleaned_pmae']:.1%}{beside}. "
        f"On raw peaks, meter faults included: {scores['pmae']:.1%}."
    )


def _print_energy(release: Release) -> None:
    energy = release.read("fct_sector_energy").to_pandas().query("scenario == 'medium'")
    for region, rows in energy.groupby("region"):
        totals = rows.groupby("year")["gwh"].sum().iloc[[0, -1]]
        ends = ", ".join(f"{gwh:,.0f} GWh in {year}" for year, gwh in totals.items())
        out.print(f"Energy of {region}'s sectors: {ends}.")
