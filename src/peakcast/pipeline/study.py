"""A study as it was read, and its hand-over to the dbt models of the same process."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import reduce
from typing import Self

import pyarrow as pa
import pyarrow.compute as pc

from peakcast.inputs import StudyInputs, read_study
from peakcast.settings import Settings, load_settings
from peakcast.workspace import Workspace

ABOUT_HISTORY = ("station", "variables", "exclude_from", "exclude_to")


@dataclass(frozen=True)
class Study:
    settings: Settings
    inputs: StudyInputs

    @classmethod
    def read(cls, workspace: Workspace, settings: Settings) -> Self:
        runner = workspace.runner(settings)
        inputs = read_study(workspace.study, settings, workspace.input_cache, runner)
        return cls(inputs.settings, inputs)

    @property
    def tables(self) -> dict[str, pa.Table]:
        overrides = self.inputs.tables["overrides"].select(["connection_point", "season", *ABOUT_HISTORY])
        is_about_history = reduce(operator.or_, (pc.field(name).is_valid() for name in ABOUT_HISTORY))
        return {**self.inputs.tables, "history_overrides": overrides.filter(is_about_history)}


_already_read: dict[Workspace, Study] = {}


@contextmanager
def using(workspace: Workspace, study: Study) -> Iterator[None]:
    """dbt gets the study as it was read, so a file saved meanwhile cannot reach only some of the models."""
    _already_read[workspace] = study
    try:
        yield
    finally:
        del _already_read[workspace]


def study_settings() -> Settings:
    workspace = Workspace.from_environment()
    study = _already_read.get(workspace)
    return (study or Study.read(workspace, load_settings(workspace.study))).settings


def study_in(workspace: Workspace, settings: Settings) -> Study:
    """Under plain `dbt build`, nobody has read it yet."""
    return _already_read.get(workspace) or Study.read(workspace, settings)
