"""Run the dbt project on a study, and report how it ended."""

import json
import shutil
import time
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from peakcast.pipeline.dbt_run import Progress, run_dbt
from peakcast.pipeline.output_folder import prepare
from peakcast.pipeline.study import Study, using
from peakcast.problems import InputError, Problem
from peakcast.publication.releases import Release, current_release
from peakcast.workspace import Workspace


class Status(IntEnum):
    """Also the exit status of the command."""

    PUBLISHED = 0
    REFUSED = 1
    BAD_INPUT = 2
    FAILED = 3


@dataclass
class Outcome:
    status: Status
    release: Release | None = None
    problems: list[Problem] = field(default_factory=list)
    checks: list[dict[str, Any]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    seconds: dict[str, float] = field(default_factory=dict)
    """The time of each step: reading the study, each dbt node that ran, and dbt's own overhead."""


def build(workspace: Workspace, progress: Progress, verbose: bool = False) -> Outcome:
    """Inputs are read first, so that a mistake is reported before dbt starts."""
    progress("Reading the study", 0, 1)
    started = time.monotonic()
    try:
        prepare(workspace)
        study = Study.read(workspace)
    except InputError as error:
        return Outcome(Status.BAD_INPUT, problems=error.problems)
    problems = study.problems

    shutil.rmtree(workspace.quality, ignore_errors=True)
    progress("Starting dbt", 0, 1)
    seconds = {"read_study": time.monotonic() - started}
    with using(workspace, study):
        errors = run_dbt(workspace, progress, verbose, seconds)
    seconds["dbt_overhead"] = time.monotonic() - started - sum(seconds.values())
    checks = _gate_results(workspace)
    if any(check["severity"] == "blocking" and not check["passed"] for check in checks):
        return Outcome(Status.REFUSED, None, problems, checks, seconds=seconds)
    if errors:
        return Outcome(Status.FAILED, None, problems, errors=errors, seconds=seconds)
    return Outcome(Status.PUBLISHED, current_release(workspace.published), problems, checks, seconds=seconds)


def _gate_results(workspace: Workspace) -> list[dict[str, Any]]:
    """Empty if the build stopped before the gate had finished."""
    try:
        return json.loads((workspace.quality / "checks.json").read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return []
