"""Where a build reads and writes."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import joblib

from peakcast.execution import Runner
from peakcast.settings import Settings

STUDY_VARIABLE = "PEAKCAST_STUDY"
OUT_VARIABLE = "PEAKCAST_OUT"
SCHEMA = "main_peakcast"
"""Where the warehouse of an output folder has its models."""


@dataclass(frozen=True)
class Workspace:
    """A study and its output folder. Everything under `work` can be deleted between builds."""

    study: Path
    out: Path
    is_demo: bool = False

    @classmethod
    def of(cls, study: Path | None, out: Path | None = None) -> Self:
        """With no study, the demo, which is written into the output folder."""
        out = (out or (study or Path()) / "output").expanduser().resolve()
        return cls(
            study.expanduser().resolve() if study else out / "work" / "demo", out, is_demo=study is None
        )

    @classmethod
    def from_environment(cls, study: str | None = None, out: str | None = None) -> Self:
        """dbt's vars, if given, come before the environment."""
        study, out = study or os.environ.get(STUDY_VARIABLE), out or os.environ.get(OUT_VARIABLE)
        return cls.of(Path(study) if study else None, Path(out) if out else None)

    @classmethod
    def running(cls) -> "Workspace":
        """The workspace of this process's dbt run, for its Python models, which cannot read dbt's vars."""
        return _running[0] if _running else cls.from_environment()

    def set_running(self) -> None:
        _running[:] = [self]

    @property
    def work(self) -> Path:
        return self.out / "work"

    @property
    def warehouse(self) -> Path:
        return self.work / "warehouse.duckdb"

    @property
    def input_cache(self) -> Path:
        return self.work / "inputs"

    @property
    def batches(self) -> Path:
        return self.work / "batches"

    @property
    def published(self) -> Path:
        return self.out / "published"

    @property
    def quality(self) -> Path:
        """The gate's results for the latest build, published or not."""
        return self.out / "quality"

    def runner(self, settings: Settings) -> Runner:
        threads = settings.compute.threads or joblib.cpu_count()
        return Runner(threads, settings.compute.scheduler, self.work / "fits")


_running: list[Workspace] = []


def build_runner(settings: Settings) -> Runner:
    """The runner that a dbt Python model hands to the library."""
    return Workspace.running().runner(settings)
