"""Run `dbt build` in this process, unaffected by whatever other dbt project the user has set up."""

import hashlib
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock
from platformdirs import user_cache_path

from peakcast.project import project_folder
from peakcast.workspace import OUT_VARIABLE, STUDY_VARIABLE, Workspace

Progress = Callable[[str, int, int], None]
"""Called with a step's name, its number and the number of steps."""


class Dbt:
    def __init__(self, workspace: Workspace, verbose: bool, threads: int) -> None:
        self._workspace, self._verbose, self._threads = workspace, verbose, threads
        self._manifest: Any = None
        with _environment(workspace):
            from dbt.cli.main import dbtRunner
        self._runner = dbtRunner

    def parse(self) -> None:
        """If this fails, `build` parses again and reports why."""
        try:
            with FileLock(parse_cache() / "lock"):
                self._manifest = self._invoke(["parse"], files=parse_cache()).result
        except OSError:
            self._manifest = self._invoke(["parse"]).result

    def build(self, progress: Progress, seconds: dict[str, float]) -> list[str]:
        """Returns dbt's errors, and adds to `seconds` the time of each node that had work to do."""
        # dbt's own timings follow the wall clock, which can jump.
        started: dict[str, float] = {}

        def on_event(event: Any) -> None:
            if event.info.name == "NodeStart":
                started[event.data.node_info.node_path] = time.monotonic()
            if event.info.name == "NodeFinished" and event.data.run_result.message != "UNCHANGED":
                path = event.data.node_info.node_path
                seconds[path] = time.monotonic() - started[path]
            if event.info.name == "LogStartLine" and event.data.node_info.resource_type == "model":
                progress(event.data.node_info.node_name, event.data.index, event.data.total)

        # dbt's tests check the project. The gate checks the study's results, keys included.
        outcome = self._invoke(["build", "--resource-type", "seed", "--resource-type", "model"], on_event)
        if outcome.exception:
            return [str(outcome.exception)]
        return [f"{each.node.name}: {each.message}" for each in outcome.result if each.status == "error"]

    def _invoke(
        self, command: list[str], *callbacks: Callable[[Any], None], files: Path | None = None
    ) -> Any:
        project, own = str(project_folder()), str(self._workspace.work / "dbt")
        options = [
            *("--project-dir", project, "--profiles-dir", project, "--target", "local"),
            *("--target-path", str(files or own), "--log-path", own, "--threads", str(self._threads)),
            *("--log-level", "info" if self._verbose else "none", "--log-level-file", "info"),
            *("--no-use-colors", "--no-write-json"),
        ]
        with _environment(self._workspace):
            return self._runner(self._manifest, list(callbacks)).invoke([*command, *options])


def parse_cache() -> Path:
    """Parsing takes ten seconds and is the same for every study, so the user's cache folder keeps it."""
    return user_cache_path("peakcast") / hashlib.sha256(os.fsencode(project_folder())).hexdigest()[:16]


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
