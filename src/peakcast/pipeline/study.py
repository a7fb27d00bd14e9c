"""A study as it was read, and its hand-over to the dbt run of the same process."""

import operator
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from typing import Self

import pyarrow as pa
import pyarrow.compute as pc

from peakcast.execution import code_fingerprint
from peakcast.gate.suites import FOLDER, study_suites, suite_files
from peakcast.inputs import StudyInputs, read_study
from peakcast.inputs.files.snapshots import Snapshot
from peakcast.problems import InputError, Problem
from peakcast.settings import load_settings, settings_table
from peakcast.workspace import Workspace

ABOUT_HISTORY = ("station", "variables", "exclude_from", "exclude_to")


@dataclass(frozen=True)
class Study:
    inputs: StudyInputs
    problems: list[Problem]
    sources: dict[str, pa.Table]
    """The tables of dbt's `raw` source, apart from the readings, which stay in their files."""

    @classmethod
    def read(cls, workspace: Workspace, models: Sequence[Snapshot] = ()) -> Self:
        """Raises InputError, with every problem, if any is an error."""
        if workspace.is_demo:
            _write_demo(workspace)
        settings = load_settings(workspace.study)
        inputs = read_study(
            workspace.study, settings, workspace.input_cache, workspace.runner(settings), models
        )
        problems = list(inputs.problems)
        try:
            study_suites(workspace.study, settings)
        except InputError as error:
            problems += error.problems
        if any(problem.severity == "error" for problem in problems):
            raise InputError(problems)

        # Apart from the other overrides, so that a new growth rate does not rebuild history.
        overrides = inputs.tables["overrides"].select(["connection_point", "season", *ABOUT_HISTORY])
        is_about_history = reduce(operator.or_, (pc.field(name).is_valid() for name in ABOUT_HISTORY))
        suites = [path.read_bytes() for path in suite_files(workspace.study / FOLDER)]
        derived = {
            "settings": settings_table(inputs.settings),
            "history_overrides": overrides.filter(is_about_history),
            "suites": pa.table({"contents": pa.array(suites, pa.binary())}),
        }
        return cls(inputs, problems, inputs.tables | derived)


def _write_demo(workspace: Workspace) -> None:
    """Once for each version of the code, so that a user can edit it and build again."""
    stamp, code = workspace.work / "demo_written_by", code_fingerprint()
    if not (stamp.is_file() and stamp.read_text() == code and (workspace.study / "study.yml").is_file()):
        from peakcast.demo import write_demo

        shutil.rmtree(workspace.study, ignore_errors=True)
        write_demo(workspace.study)
        stamp.write_text(code)


_already_read: dict[Workspace, Study] = {}


@contextmanager
def using(workspace: Workspace, study: Study) -> Iterator[None]:
    """Spare dbt a second reading of the study."""
    _already_read[workspace] = study
    try:
        yield
    finally:
        del _already_read[workspace]


def study_in(workspace: Workspace, models: Sequence[Snapshot]) -> Study:
    """Under plain `dbt build`, nobody has read it yet."""
    return _already_read.get(workspace) or Study.read(workspace, models)
