"""The workbook that a network publishes each year: each point's limits beside ten years of demand."""

from pathlib import Path

import pandas as pd
import pyarrow as pa

from peakcast.problems import InputError, Problem
from peakcast.publication import approvals
from peakcast.publication.disk import replacing
from peakcast.publication.export import check_target
from peakcast.publication.releases import Release
from peakcast.publication.workbook import Workbook

TABLES = (
    "dim_connection_point",
    "fct_capacity",
    "fct_constraint_outlook",
    "fct_constraints",
    "fct_forecast_status",
    "fct_future_seasons",
)
POINT = "connection_point"
RATINGS = ["normal_mva", "firm_mva", "transfer_mva", "reverse_mva"]
MEANINGS = {
    "status": "Over a limit at POE10 (POE90 for export) in some year, within its limits, or unrated. "
    "For a point with no forecast, the reason.",
    "first_year_over": "The first such year.",
    "normal_mva": "The limit with all plant in service, in the first year. `ratings` has every year.",
    "firm_mva": "The limit with the largest item out.",
    "transfer_mva": "Load that can be switched away after a failure. It adds to the firm limit.",
    "reverse_mva": "The limit on export.",
    "power_factor": "At the peak.",
    "hours_above_95_percent": "The season's hours above 95% of its POE50 peak, in the first year.",
    "poe10_YEAR_mva": "The peak that is passed one year in ten, in the medium scenario.",
    "poe50_YEAR_mva": "The peak that is passed one year in two.",
    "load_at_risk_YEAR_mva": "POE10 above the lower of the normal limit and the firm limit with transfers, "
    "as they stand in that year. Empty where the point is unrated.",
}


def export_planning_table(release: Release, path: Path) -> list[str]:
    """Returns what a reader must be told."""
    release.require([release.table(name).name for name in TABLES], "a planning table")
    check_target(release, path)
    tables = {name: release.read(name).to_pandas() for name in TABLES}
    tables = {
        name: rows.query("scenario == 'medium'") if "scenario" in rows else rows
        for name, rows in tables.items()
    }
    seasons = sorted(set(tables["fct_capacity"]["season"]))
    if not seasons:
        remedy = "Add `max_demand` to `outputs` in study.yml."
        raise InputError([Problem(release.id, "This release forecasts no maximum demand.", remedy)])
    ratings = _ratings(tables["fct_constraints"])
    sign_off = _sign_off(release)
    with replacing(path) as draft, Workbook(draft, release.manifest, sign_off) as workbook:
        for season in seasons:
            own = {
                name: rows[rows["season"] == season] if "season" in rows else rows
                for name, rows in tables.items()
            }
            sheet = _season_sheet(own, ratings[ratings["season"] == season]).assign(release_id=release.id)
            workbook.add_table(season, f"Each point's limits and {season} demand.", _typed(sheet))
        workbook.add_table(
            "ratings", "The limits in force each year, with planned upgrades.", _typed(ratings)
        )
        meanings = pa.table({"column_name": list(MEANINGS), "description": list(MEANINGS.values())})
        workbook.add_table("dictionary", "What the columns mean.", meanings)
    return [sign_off, *workbook.notes]


def _ratings(constraints: pd.DataFrame) -> pd.DataFrame:
    """As they were given, so with transfers apart from the firm limit."""
    limits = constraints[constraints["poe"] == 50].set_index([POINT, "season", "year", "limit_kind"])
    given = (limits["limit_mva"] - limits["transfer_mva"].fillna(0)).unstack().add_suffix("_mva")
    transfers = limits["transfer_mva"].groupby([POINT, "season", "year"]).max()
    return given.assign(transfer_mva=transfers).reindex(columns=RATINGS).reset_index()


def _season_sheet(tables: dict[str, pd.DataFrame], ratings: pd.DataFrame) -> pd.DataFrame:
    capacity, statuses = tables["fct_capacity"], tables["fct_forecast_status"].set_index(POINT)
    first_year = capacity["year"].min()
    demand = {
        poe: capacity[capacity["poe"] == poe].pivot(index=POINT, columns="year", values="demand_mva")
        for poe in (10, 50)
    }
    for_load = tables["fct_constraints"].query("poe == 10 and limit_kind != 'reverse'")
    excess = (
        (for_load["demand_mva"] - for_load["limit_mva"])
        .clip(lower=0)
        .groupby([for_load[POINT], for_load["year"]])
        .max()
    )
    outlook = tables["fct_constraint_outlook"].groupby(POINT)
    # In the alphabet as in gravity: over, unrated, within.
    status = outlook["status"].min().reindex(statuses.index).fillna(statuses["reason"]).fillna("no load")
    futures = tables["fct_future_seasons"]
    parts = [
        tables["dim_connection_point"].set_index(POINT)[["region", "parent"]],
        statuses["season"],
        status,
        outlook["first_year"].min().astype("Int32").rename("first_year_over"),
        ratings[ratings["year"] == first_year].set_index(POINT)[RATINGS],
        capacity.groupby(POINT)["power_factor"].first(),
        futures[(futures["year"] == first_year) & (futures["poe"] == 50)].set_index(POINT)[
            "hours_above_95_percent"
        ],
        *(mva.rename(columns=f"poe{poe}_{{}}_mva".format) for poe, mva in demand.items()),
        excess.unstack().reindex(columns=demand[10].columns).rename(columns="load_at_risk_{}_mva".format),
    ]
    return pd.concat(parts, axis=1).sort_index().rename_axis(POINT).reset_index()


def _typed(frame: pd.DataFrame) -> pa.Table:
    table = pa.Table.from_pandas(frame, preserve_index=False)
    is_text = (pa.types.is_large_string, pa.types.is_null)
    fields = [
        field.with_type(pa.string()) if any(test(field.type) for test in is_text) else field
        for field in table.schema
    ]
    return table.cast(pa.schema(fields))


def _sign_off(release: Release) -> str:
    given = [
        record.read()
        for record in approvals.records(release.folder.resolve().parents[1])
        if record.release_id == release.id
    ]
    if approval := next((each for each in reversed(given) if each.digest == release.digest), None):
        return f"Approved by {approval.by} on {approval.at[:10]}."
    return "This is a draft: no approval of this release was found."
