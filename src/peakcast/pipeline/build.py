"""Run the dbt project on a study, and report how it ended."""

import json
import shutil
import time
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from peakcast.gate.validation import load_library
from peakcast.pipeline.dbt_run import Dbt, Progress
from peakcast.pipeline.output_folder import prepare
from peakcast.pipeline.study import Study, using
from peakcast.problems import InputError, Problem
from peakcast.publication.releases import Release, current_release
from peakcast.settings import Settings, load_settings
from peakcast.workspace import Workspace

MODELS_AT_ONCE = 2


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
    """The time of each step: reading the study as dbt starts, then each node that ran. Nodes overlap."""


def build(workspace: Workspace, progress: Progress, verbose: bool = False) -> Outcome:
    """The study is read while dbt starts, and a mistake in it is reported before any model runs."""
    progress("Reading the study", 0, 1)
    started = time.monotonic()
    try:
        prepare(workspace)
        runner = workspace.runner(
            Settings(time_zone="UTC") if workspace.is_demo else load_settings(workspace.study)
        )
        reading = runner.aside(Study.read, workspace)
        dbt = Dbt(workspace, verbose, threads=min(runner.threads, MODELS_AT_ONCE))
        if not (reading.done() and reading.exception()):
            dbt.parse()
        study = reading.result()
    except InputError as error:
        return Outcome(Status.BAD_INPUT, problems=error.problems)
    problems, seconds = study.problems, {"read_study": time.monotonic() - started}

    shutil.rmtree(workspace.quality, ignore_errors=True)
    runner.aside(load_library)
    with using(workspace, study):
        errors = dbt.build(progress, seconds)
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
