"""Run the gate again on a stored release, with no study and no warehouse."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

import duckdb
import jinja2

from peakcast.gate.suites import IS_COMPLETE, Check, Suite, builtin_suites, columns_of, read_suites
from peakcast.gate.verdict import run_suite
from peakcast.problems import InputError, Problem
from peakcast.project import project_folder
from peakcast.publication.releases import Release
from peakcast.settings import Settings, settings_table
from peakcast.sql import parquet_scan, sql_name

STAND_INS = {"stg_network_levels": "dim_connection_point"}


def gate_release(release: Release, suites_folder: Path | None = None) -> list[dict[str, Any]]:
    """A check of ours that needs what an older release lacks is `not_applicable`. A user's fails."""
    suites = [suite for suite in builtin_suites() if suite.table in release.manifest["tables"]]
    suites += _users_suites(suites_folder) if suites_folder else []
    settings, rows = Settings.model_validate(release.manifest["settings"]), []
    coverage = _coverage_required(release)
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as session:
        for name in release.manifest["tables"]:
            stored = parquet_scan([release.table(name)])
            # Before networks had levels, every point counted.
            is_flat = (
                name == "fct_max_demand" and "counts_in_system" not in session.sql(f"from {stored}").columns
            )
            added = ", true as counts_in_system" * is_flat
            session.execute(f"create view {sql_name(name)} as select *{added} from {stored}")
        session.register("settings", settings_table(settings))
        _create_audits(session, {check.table for suite in suites for check in suite.checks if check.table})
        columns = dict(
            session.sql("select table_name, list(column_name) from duckdb_columns() group by 1").fetchall()
        )
        for suite in suites:
            lacks = {check.name: _lacking(check, suite, columns) for check in suite.all_checks(1)}
            rows += [
                _unrun(check, suite, lacks[check.name]) for check in suite.all_checks(1) if lacks[check.name]
            ]
            if suite.table in columns:
                possible = {
                    "checks": [check for check in suite.checks if not lacks[check.name]],
                    "key": suite.key if set(suite.key) <= set(columns[suite.table]) else [],
                    "required": [name for name in suite.required if name in columns[suite.table]],
                    "rows_at_least": suite.rows_at_least if suite.is_studys_own else coverage[suite.table],
                }
                rows += run_suite(session, suite.model_copy(update=possible), settings.gate.block_on)
    return [{name: cell for name, cell in row.items() if name != "result"} for row in rows]


def _users_suites(folder: Path) -> list[Suite]:
    suites, problems = read_suites(folder, str(folder))
    if problems or not suites:
        remedy = "Name a folder of .json or .yml suites."
        raise InputError(problems or [Problem(str(folder), "There is no suite here.", remedy)])
    return suites


def _coverage_required(release: Release) -> dict[str, int]:
    """How many rows each table needs was worked out in the warehouse, so take what the build required."""
    required = dict(release.manifest["tables"])
    with suppress(OSError, KeyError):
        results = json.loads((release.folder / "quality" / "expectations.json").read_bytes())
        for name in required.keys() & {key.removesuffix("_has_rows") for key in results}:
            required[name] = results[f"{name}_has_rows"]["expectation_config"]["kwargs"]["min_value"]
    return required


def _create_audits(session: duckdb.DuckDBPyConnection, names: set[str]) -> None:
    """The audit models are views of the published tables, so they need only `ref` and our plain macros."""
    project = project_folder()
    macros = (project / "macros" / "exact_sum.sql").read_text(encoding="utf-8")
    for name in names:
        source = next((project / "models").rglob(f"{name}.sql")).read_text(encoding="utf-8")
        sql = jinja2.Template(macros + source).render(
            ref=lambda model: STAND_INS.get(model, model), config=lambda **_: ""
        )
        # An older release may lack what it reads. Its checks then say so.
        with suppress(duckdb.BinderException, duckdb.CatalogException):
            session.execute(f"create view {name} as {sql}")


def _lacking(check: Check, suite: Suite, columns: dict[str, list[str]]) -> str:
    table = check.table or suite.table
    if table not in columns:
        return f"what {table} is made from" if check.table else table
    needed = columns_of(check.model_copy(update={"show": []}))
    return ", ".join(f"{table}.{name}" for name in needed if name not in (*columns[table], IS_COMPLETE))


def _unrun(check: Check, suite: Suite, lacking: str) -> dict[str, Any]:
    return {
        "check_name": check.name,
        "severity": check.severity,
        "passed": not suite.is_studys_own,
        "status": "failed" if suite.is_studys_own else "not_applicable",
        "table_name": suite.table,
        "description": check.description,
        "offending_rows": 0,
        "offending_points": None,
        "examples": f"Not run: this release lacks {lacking}.",
    }
