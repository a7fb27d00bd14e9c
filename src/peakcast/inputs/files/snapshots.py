"""Inputs that are tables, such as a host project's models. Each is copied to Parquet and read as a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb

from peakcast.inputs.files.discovery import FOLDERS, TABLES, Found, Task
from peakcast.inputs.files.members import FileRecord
from peakcast.inputs.options import Role, options_for
from peakcast.problems import InputError, Problem, suggest
from peakcast.settings import Settings
from peakcast.sql import sql_name, sql_text
from peakcast.text.names import quoted


@dataclass(frozen=True)
class Snapshot:
    input: str
    """The folder or table of a study that it stands for."""
    name: str
    """What messages call it."""
    path: Path


def copy_models(
    session: duckdb.DuckDBPyConnection, models: Mapping[str, tuple[str, str]], folder: Path
) -> list[Snapshot]:
    """`models` has each input's model, as its name and its relation."""
    snapshots, problems, known = [], [], [*FOLDERS, *TABLES]
    for name, (model, relation) in models.items():
        if name not in known:
            remedy = suggest(name, known) or f"Use one of: {', '.join(known)}."
            problems.append(Problem("peakcast_inputs", f"There is no input '{name}'.", remedy))
            continue
        snapshots.append(Snapshot(name, f"model {model}", folder / f"{name}.parquet"))
        try:
            with session.cursor() as cursor:
                copy_in_order(cursor, relation, snapshots[-1].path, is_series=name in FOLDERS)
        except duckdb.Error as error:
            message = f"It cannot be read: {quoted(str(error).splitlines()[0], 200)}."
            problems.append(Problem(f"model {model}", message, f"Build it first: `dbt build -s +{model}`."))
    if problems:
        raise InputError(problems)
    return snapshots


def use_models(found: Found, models: Sequence[Snapshot], settings: Settings) -> None:
    """A model takes the place of its input's files."""
    for model in models:
        if role := FOLDERS.get(model.input):
            displaced = [task.file for task in found.tasks if task.options.role == role]
            found.tasks = [task for task in found.tasks if task.options.role != role]
            add_series(found, model.path, model.name, role, settings)
        else:
            displaced = [found.tables[model.input].name] if model.input in found.tables else []
            found.tables[model.input], found.table_names[model.input] = model.path, model.name
        note = f"{model.name} is read in its place"
        found.skipped += [
            FileRecord(file, role or "table", None, "skipped", None, 0, note) for file in displaced
        ]


def add_series(found: Found, path: Path, name: str, role: Role, settings: Settings) -> None:
    found.folders.add(role)
    found.tasks.append(Task(path, name, replace(options_for(name, role, settings), table=None)))


def copy_in_order(cursor: duckdb.DuckDBPyConnection, relation: str, path: Path, is_series: bool) -> None:
    """A table has no order, and a reader of files expects each series in the order of time.

    Ties keep the table's order, which is all that tells apart the hour that is repeated when clocks go back.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    rows = cursor.sql(f"from {relation}")
    kinds = {sql_name(name): kind.id for name, kind in zip(rows.columns, rows.types, strict=True)}
    times = [name for name, kind in kinds.items() if kind.startswith(("date", "time"))]
    names = [name for name, kind in kinds.items() if kind in ("varchar", "enum")]
    order = f"order by {', '.join([*times, *names, 'row_number() over ()'])}" if is_series and times else ""
    cursor.execute(f"copy (from {relation} {order}) to {sql_text(str(path))} (format parquet)")
