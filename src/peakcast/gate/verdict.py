"""Run every suite on the warehouse, and say for each check what offended."""

import json
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import wait
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from peakcast.execution import Runner
from peakcast.gate.data_docs import data_docs
from peakcast.gate.suites import IS_COMPLETE, Check, Suite, builtin_suites, columns_of, study_suites
from peakcast.gate.validation import validate
from peakcast.settings import Settings
from peakcast.sql import sql_name, sql_text
from peakcast.tables import typed_table
from peakcast.workspace import Workspace

COLUMNS = {
    "check_name": "text",
    "severity": "text",
    "passed": "boolean",
    "status": "text",
    "table_name": "text",
    "description": "text",
    "offending_rows": "integer",
    "offending_points": "text",
    "examples": "text",
    "result": "text",
}
SUBJECTS = ("connection_point", "subject", "region")
SHOWN_ROWS, SHOWN_POINTS = 3, 20
FRAMES_IN_MEMORY = 3


def run_gate(
    session: duckdb.DuckDBPyConnection, marts: list[str], settings: Settings, workspace: Workspace
) -> pa.Table:
    """One row a check. The library's full results are left in the output's `quality` folder."""
    suites = [suite for suite in builtin_suites() if suite.table in marts]
    if unchecked := set(marts) - {suite.table for suite in suites}:
        raise ValueError(f"No suite in expectations/ covers {', '.join(sorted(unchecked))}.")
    suites += study_suites(workspace.study, settings)
    # Tables are read here while those before them are checked in the spare process.
    runner = workspace.runner(settings)
    pending = []
    for suite in suites:
        for selection in _selections(session, suite):
            pending.append(runner.aside(_judge, *selection, suite, settings.gate.block_on))
            wait(pending[:-FRAMES_IN_MEMORY])
    rows = [row for each in pending for row in each.result()]
    checks = typed_table(pd.DataFrame(rows), COLUMNS)
    write_results(checks, workspace.quality, runner)
    return checks


def write_results(checks: pa.Table, folder: Path, runner: Runner) -> None:
    # The spare process has Great Expectations loaded already.
    page = runner.aside(data_docs, checks.to_pylist())
    rows = checks.to_pylist()
    results = {row["check_name"]: json.loads(row.pop("result")) for row in rows}
    folder.mkdir(exist_ok=True)
    (folder / "expectations.json").write_text(json.dumps(results, indent=1), encoding="utf-8")
    (folder / "checks.json").write_text(json.dumps(rows, indent=1), encoding="utf-8")
    (folder / "data_docs").mkdir(exist_ok=True)
    (folder / "data_docs" / "index.html").write_text(page.result(), encoding="utf-8")


def run_suite(
    session: duckdb.DuckDBPyConnection, suite: Suite, block_on: tuple[str, ...] = ()
) -> list[dict[str, Any]]:
    return [row for selection in _selections(session, suite) for row in _judge(*selection, suite, block_on)]


def _selections(
    session: duckdb.DuckDBPyConnection, suite: Suite
) -> Iterator[tuple[pd.DataFrame, list[Check]]]:
    """Checks that look at the same rows, with those rows."""
    min_rows = suite.rows_at_least
    if isinstance(min_rows, str):
        min_rows = int(session.sql(min_rows).fetchall()[0][0] or 0)
    selections = defaultdict(list)
    for check in suite.all_checks(min_rows):
        # A user's expectation may look at any column, or at which columns there are.
        is_whole = suite.is_studys_own and check in suite.checks
        selections[check.table or suite.table, tuple(check.where.items()), is_whole].append(check)
    for (table, where, is_whole), checks in selections.items():
        yield _read(session, table, dict(where), suite, checks, is_whole), checks


def _judge(
    frame: pd.DataFrame, checks: list[Check], suite: Suite, block_on: tuple[str, ...]
) -> list[dict[str, Any]]:
    results, rows = validate(frame, checks), []
    for check in checks:
        result = results[check.name]
        status, offenders = _status(frame, check, result), _offenders(frame, check, suite, result)
        # Our own filters match nothing in some studies. A user's is far more likely to be mistyped.
        if suite.is_studys_own and check.where and frame.empty and not check.counts_rows:
            wanted = " and ".join(f"{column} = {value!r}" for column, value in check.where.items())
            status, offenders["examples"] = "failed", f"No row has {wanted}, so nothing was checked."
        elif suite.is_studys_own and len(frame) and result["result"].get("element_count") == 0:
            status, offenders["examples"] = (
                "failed",
                "No row meets the row_condition, so nothing was checked.",
            )
        rows.append(
            {
                "check_name": check.name,
                "severity": "blocking" if check.name in block_on else check.severity,
                "passed": status != "failed",
                "status": status,
                "table_name": suite.table,
                "description": check.description,
                "result": json.dumps(result),
                **offenders,
            }
        )
    return rows


def _status(frame: pd.DataFrame, check: Check, result: dict[str, Any]) -> str:
    """Great Expectations reports success when there was no row, or no value, to look at."""
    if not result["success"]:
        return "failed"
    if check.counts_rows:
        return "not_applicable" if check.arguments == {"min_value": 0} else "passed"
    details = result["result"]
    return (
        "passed"
        if details.get("element_count", len(frame)) > (details.get("missing_count") or 0)
        else "not_applicable"
    )


def _read(
    session: duckdb.DuckDBPyConnection,
    table: str,
    where: dict[str, Any],
    suite: Suite,
    checks: list[Check],
    is_whole: bool,
) -> pd.DataFrame:
    """Only the columns that the checks need, in the order of the key, so that examples do not vary."""
    relation = session.table(table)
    types = dict(zip(relation.columns, relation.types, strict=True))
    for column, value in where.items():
        # A value of the wrong type matches no row.
        relation = relation.filter(
            f"{sql_name(column)} = try_cast({sql_text(str(value))} as {types[column]})"
        )
    wanted = dict.fromkeys([*suite.key, *SUBJECTS, *(name for check in checks for name in columns_of(check))])
    if is_whole:
        wanted = dict.fromkeys(relation.columns)
    selected = [f'"{name}"' for name in wanted if name in relation.columns]
    if IS_COMPLETE in wanted:
        present = [
            f'"{name}" is not null' for name in {*suite.key, *suite.required} - set(suite.optional_in_key)
        ]
        numbers = [name for name, kind in types.items() if kind == "DOUBLE"]
        finite = [f'coalesce(isfinite("{name}"), true)' for name in numbers]
        selected.append(f"{' and '.join([*present, *finite, 'true'])} as {IS_COMPLETE}")
    return relation.select(", ".join(selected)).order("all").df()


def _offenders(frame: pd.DataFrame, check: Check, suite: Suite, result: dict[str, Any]) -> dict[str, Any]:
    details = result["result"]
    if result["success"]:
        return {"offending_rows": 0, "offending_points": None, "examples": None}
    rows = frame.loc[details.get("partial_unexpected_index_list") or []]
    if rows.empty:
        found = details.get("partial_unexpected_list", [])[:SHOWN_POINTS] or details.get("observed_value")
        examples = _failure(result) or f"Found {'nothing' if found is None else found}."
        return {"offending_rows": 0, "offending_points": None, "examples": examples}
    subject = next((name for name in SUBJECTS if name in rows), None)
    points = list(rows[subject].dropna().unique()) if subject else []
    has_more = len(points) > SHOWN_POINTS or details["unexpected_count"] > len(rows)
    shown = [name for name in dict.fromkeys(check.show or [*suite.key, *columns_of(check)]) if name in rows]
    samples = (rows.drop_duplicates(subject) if subject else rows).head(SHOWN_ROWS)
    return {
        "offending_rows": details["unexpected_count"],
        "offending_points": ", ".join(points[:SHOWN_POINTS]) + (", ..." if has_more else "") or None,
        "examples": "; ".join(
            " ".join(
                _describe(name, row[name]) for name in shown if name != IS_COMPLETE and pd.notna(row[name])
            )
            for row in samples.to_dict("records")
        ),
    }


def _describe(column: str, value: Any) -> str:
    if column == "poe":
        return f"POE{value}"
    return f"{column}={value:.4g}" if isinstance(value, float | np.floating) else str(value)


def _failure(result: dict[str, Any]) -> str:
    """An expectation that could not be evaluated has failed too."""
    info = result["exception_info"]
    causes = [info, *(cause for cause in info.values() if isinstance(cause, dict))]
    return next((str(cause["exception_message"]) for cause in causes if cause.get("exception_message")), "")
