"""Run `dbt build` in this process, unaffected by whatever other dbt project the user has set up."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from peakcast.project import project_folder
from peakcast.workspace import OUT_VARIABLE, STUDY_VARIABLE, Workspace

Progress = Callable[[str, int, int], None]
"""Called with a step's name, its number and the number of steps."""


def run_dbt(workspace: Workspace, progress: Progress, verbose: bool, seconds: dict[str, float]) -> list[str]:
    """Returns dbt's errors, and adds to `seconds` the time of each node that had work to do."""
    node_started = time.monotonic()

    def on_event(event: Any) -> None:
        # dbt's own timings follow the wall clock, which can jump.
        nonlocal node_started
        if event.info.name == "NodeStart":
            node_started = time.monotonic()
        if event.info.name == "NodeFinished" and event.data.run_result.message != "UNCHANGED":
            seconds[event.data.node_info.node_path] = time.monotonic() - node_started
        if event.info.name == "LogStartLine" and event.data.node_info.resource_type == "model":
            progress(event.data.node_info.node_name, event.data.index, event.data.total)

    project, files = str(project_folder()), str(workspace.work / "dbt")
    with _environment(workspace):
        from dbt.cli.main import dbtRunner

        outcome = dbtRunner(callbacks=[on_event]).invoke(
            [
                "build",
                *("--project-dir", project, "--profiles-dir", project, "--target", "local"),
                *("--target-path", files, "--log-path", files),
                *("--log-level", "info" if verbose else "none", "--log-level-file", "info"),
                # dbt's tests check the project. The gate checks the study's results, keys included.
                *("--resource-type", "seed", "--resource-type", "model"),
                *("--no-use-colors", "--no-write-json"),
            ]
        )
    if outcome.exception:
        return [str(outcome.exception)]
    results: Any = outcome.result
    return [f"{each.node.name}: {each.message}" for each in results if each.status in ("error", "fail")]


@contextmanager
def _environment(workspace: Workspace) -> Iterator[None]:
    """dbt takes any flag from a DBT_ variable, and some, such as DBT_EMPTY, would change the build."""
    before = dict(os.environ)
    for name in before:
        if name.upper().startswith("DBT_"):
            del os.environ[name]
    os.environ[OUT_VARIABLE] = str(workspace.out)
    os.environ[STUDY_VARIABLE] = "" if workspace.is_demo else str(workspace.study)
    try:
        yield
    finally:
        for name in os.environ.keys() - before.keys():
            del os.environ[name]
        os.environ.update(before)
