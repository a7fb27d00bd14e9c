"""Show a build's progress, and say how it ended."""

import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import asdict
from typing import Any

from rich import progress as bars

from peakcast.cli.headlines import print_headlines
from peakcast.cli.terminal import err, out, print_errors, print_json, print_some
from peakcast.pipeline.build import Outcome, Status, build
from peakcast.pipeline.dbt_run import Progress
from peakcast.problems import Problem
from peakcast.publication.releases import Release
from peakcast.workspace import Workspace

SECONDS_BETWEEN_LINES = 10


def build_and_report(workspace: Workspace, as_json: bool, verbose: bool) -> int:
    started = time.monotonic()
    # With --json, standard output carries the result alone.
    with (
        _progress(is_live=err.is_terminal and not verbose) as progress,
        redirect_stdout(sys.stderr if as_json else sys.stdout),
    ):
        try:
            outcome = build(workspace, progress, verbose)
        except OSError as error:
            outcome = Outcome(Status.FAILED, errors=[str(error)])
        except Exception:
            outcome = Outcome(Status.FAILED, errors=[traceback.format_exc()])
    seconds = time.monotonic() - started
    if as_json:
        print_json(_document(outcome, workspace, seconds))
    elif outcome.status == Status.BAD_INPUT:
        print_errors(outcome.problems)
    elif outcome.status == Status.FAILED:
        err.print("The build failed. The current release, if there is one, is untouched.", style="bold red")
        err.print(*outcome.errors, sep="\n")
    elif outcome.release:
        _print_published(outcome, outcome.release, workspace, seconds)
    else:
        err.print(
            "The gate refused this forecast. The current release, if there is one, is untouched.",
            style="bold red",
        )
        for check in _failed(outcome, "blocking"):
            err.print(f"- {check['check_name']}: {check['description']}")
            if check["offending_points"]:
                err.print(f"  {check['offending_rows']} rows, at {check['offending_points']}")
            err.print(f"  {check['examples']}")
        err.print(f"Every check's result: {workspace.quality}")
    return outcome.status


@contextmanager
def _progress(is_live: bool) -> Iterator[Progress]:
    """A bar on a terminal; elsewhere a line now and then, to keep a scheduler's log short."""
    if is_live:
        columns = (bars.SpinnerColumn(), bars.BarColumn(), bars.TimeElapsedColumn(), "{task.description}")
        with bars.Progress(*columns, console=err, transient=True) as bar:
            task = bar.add_task("")
            yield lambda step, done, total: bar.update(
                task, description=step, completed=done, total=total + 1
            )
        return
    last_line = time.monotonic()

    def line(step: str, done: int, total: int) -> None:
        nonlocal last_line
        if done and time.monotonic() - last_line > SECONDS_BETWEEN_LINES:
            last_line = time.monotonic()
            err.print(f"[{done}/{total}] {step}")

    yield line


def _failed(outcome: Outcome, severity: str) -> list[dict[str, Any]]:
    return [check for check in outcome.checks if check["severity"] == severity and not check["passed"]]


def _problems(outcome: Outcome) -> list[Problem]:
    """The readers' problems, then those that only the finished forecast could show."""
    if outcome.release is None:
        return outcome.problems
    said = {(each.file, each.message) for each in outcome.problems}
    notes = outcome.release.read("fct_input_notes").to_pylist()
    return outcome.problems + [Problem(**row) for row in notes if (row["file"], row["message"]) not in said]


def _document(outcome: Outcome, workspace: Workspace, seconds: float) -> dict[str, Any]:
    return {
        "status": outcome.status.name.lower(),
        "exit_status": int(outcome.status),
        "seconds": round(seconds, 1),
        "seconds_by_step": {step: round(each, 2) for step, each in outcome.seconds.items()},
        "output": workspace.out,
        "release_id": outcome.release and outcome.release.id,
        "release": outcome.release and outcome.release.folder,
        "checks": len(outcome.checks),
        "failed_checks": [*_failed(outcome, "blocking"), *_failed(outcome, "warning")],
        "problems": [asdict(problem) for problem in _problems(outcome)],
        "errors": outcome.errors,
    }


def _print_published(outcome: Outcome, release: Release, workspace: Workspace, seconds: float) -> None:
    settings = release.manifest["settings"]
    out.print(
        f"Published {settings['name']} in {seconds:.0f} s, by the {settings['method']} method.",
        style="bold green",
    )
    print_headlines(release)
    print_some(
        [f"Input warning: {each}" for each in _problems(outcome) if each.severity == "warning"],
        "fct_input_notes",
    )
    warnings = _failed(outcome, "warning")
    idle = sum(check["status"] == "not_applicable" for check in outcome.checks)
    out.print(
        f"The gate ran {len(outcome.checks) - idle} checks; {len(warnings)} gave a warning. "
        f"{idle} more had nothing to check."
    )
    for check in warnings:
        offenders = check["offending_points"] or check["examples"]
        out.print(f"- {check['check_name']}: {offenders}. {check['description']}", style="yellow")
    current = workspace.published / "current"
    out.print(
        f"Report: {current / 'report.html'}\nTables: {current / 'forecast.duckdb'}, and Parquet beside it"
    )
