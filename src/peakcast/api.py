"""peakcast for a notebook or a scheduler. Heavy imports wait until they are needed."""

import json
import logging
import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from peakcast.postgres import DEFAULT_SCHEMA
from peakcast.problems import InputError, Problem

if TYPE_CHECKING:
    import pandas as pd

    from peakcast.publication import releases

PathLike = str | os.PathLike[str]


class GateRefusedError(Exception):
    """The forecast failed blocking checks, so nothing was published."""

    def __init__(self, checks: list[dict[str, Any]]) -> None:
        super().__init__(checks)
        self.checks = checks
        """Each failed check, with the columns of `fct_quality_checks`."""

    def __str__(self) -> str:
        lines = (f"{each['check_name']}: {each['description']} {each['examples']}" for each in self.checks)
        return "\n".join(["The gate refused this forecast, so nothing was published.", *lines])


class BuildError(Exception):
    """The build stopped for a reason other than its input or the gate, so it may be worth trying again."""


@dataclass(frozen=True)
class Release:
    """One published forecast. It stays the same when a later one becomes current."""

    folder: Path

    @property
    def id(self) -> str:
        return self._stored.id

    @property
    def manifest(self) -> dict[str, Any]:
        return self._stored.manifest

    @property
    def tables(self) -> list[str]:
        return sorted(self.manifest["tables"])

    @property
    def report(self) -> Path:
        return self.folder / "report.html"

    def table(self, name: str) -> "pd.DataFrame":
        """Raises InputError if there is no such table, or its file has changed."""
        from peakcast.publication.export import choose_tables

        choose_tables(self._stored, [name])
        return self._stored.read(name).to_pandas(date_as_object=False)

    def to_postgres(self, address: str, schema: str = DEFAULT_SCHEMA, tables: Sequence[str] = ()) -> None:
        """As `peakcast export` does it. Raises DatabaseError if the server refuses or is lost."""
        from peakcast.publication.export import choose_tables
        from peakcast.publication.postgres_export import export_postgres

        chosen = choose_tables(self._stored, tables)
        for note in export_postgres(self._stored, chosen, address, schema, progress=lambda _: None):
            logging.getLogger("peakcast").warning(note)

    @cached_property
    def _stored(self) -> "releases.Release":
        from peakcast.publication import releases

        return releases.Release(self.folder)


def forecast(study: PathLike, out: PathLike | None = None) -> Release:
    """Build a study and publish it to `out`, by default STUDY/output.

    Raises InputError, GateRefusedError or BuildError, and then the current release is untouched.
    """
    result = _build(study, out)
    problems = [Problem(**each) for each in result["problems"]]
    if result["status"] == "bad_input":
        raise InputError(each for each in problems if each.severity == "error")
    if result["status"] == "refused":
        raise GateRefusedError([each for each in result["failed_checks"] if each["severity"] == "blocking"])
    if result["status"] != "published":
        raise BuildError("\n".join(result["errors"]))
    warnings = [str(each) for each in problems if each.severity == "warning"]
    warnings += [f"{each['check_name']} failed. {each['description']}" for each in result["failed_checks"]]
    for warning in warnings:
        logging.getLogger("peakcast").warning(warning)
    return Release(Path(result["release"]))


def open_release(out: PathLike, release: str | int = "current") -> Release:
    """A release by its number or id, or `current`, `previous` or `approved`. Raises InputError if none."""
    from peakcast.publication.releases import locate

    return Release(locate(Path(out).expanduser(), str(release)).folder)


def _build(study: PathLike, out: PathLike | None) -> dict[str, Any]:
    """In a process of its own, since dbt changes the environment and logging, and keeps files locked."""
    options = [] if out is None else [f"--out={os.fspath(out)}"]
    command = [sys.executable, "-P", "-m", "peakcast", "build", "--json", *options, "--", os.fspath(study)]
    # A scheduler may have found peakcast by adding to its own path.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(str(each) for each in sys.path if each)}
    ended = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, env=environment)
    try:
        return json.loads(ended.stdout)
    except ValueError:
        said = ended.stderr.decode(errors="replace")[-2000:]
        raise BuildError(f"The build was cut short, with exit status {ended.returncode}.\n{said}") from None
