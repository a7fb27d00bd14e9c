"""Run a model once for each batch of points, on this machine's cores or on Dask's workers.

Each batch gets a database of its own, in which the model's parents have their usual names and hold only
that batch's rows. Its result is a Parquet file named by a hash of all that it read, so an unchanged batch
is not run again. In the warehouse the model is a view of those files.
"""

import hashlib
import shutil
import uuid
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
from filelock import FileLock
from pyarrow import parquet

from peakcast.execution import Runner
from peakcast.pipeline.sources import NO_READINGS
from peakcast.settings import Settings, read_settings
from peakcast.sql import parquet_scan, sql_name, sql_text
from peakcast.workspace import Workspace

Connection = duckdb.DuckDBPyConnection
ROWS_PER_GROUP = 100_000
# A short list of sources lets DuckDB skip other points' rows; a long one costs more than it saves.
MOST_LISTED = 2000
FEWEST_FOR_PROCESSES = 4


@dataclass(frozen=True)
class Relation:
    database: str
    schema: str
    name: str
    stored_as: str = "table"
    key: str = ""
    """Its key in the ledger."""

    def __str__(self) -> str:
        return ".".join(map(sql_name, (self.database, self.schema, self.name)))


@dataclass(frozen=True)
class Slice:
    """A parent as one batch sees it."""

    definition: str
    """A statement that creates it."""
    contents: str
    """Changes whenever its rows do, and not when its files move."""


@dataclass(frozen=True)
class Batch:
    set_up: tuple[str, ...]
    result: Path


@dataclass(frozen=True)
class Code:
    """A model as dbt compiled it."""

    language: str
    text: str

    def run(self, database: Connection) -> pa.Table:
        if self.language == "sql":
            return database.sql(self.text).to_arrow_table()
        module: dict[str, Any] = {}
        exec(self.text, module)
        return module["model"](module["dbtObj"](lambda name: database.sql(f"from {name}")), database)


def build_in_batches(session: Connection, code: Code, model: Relation, parents: list[Relation]) -> None:
    """Each of `parents` comes after its own parents."""
    workspace = Workspace.running()
    settings = read_settings(session.table(str(replace(model, name="settings"))))
    folder = workspace.batches / model.name
    folder.mkdir(parents=True, exist_ok=True)
    sources = replace(model, name="int_reading_sources")
    numbers = sorted(
        {0, *(row[0] for row in session.sql(f"select distinct batch from {sources}").fetchall())}
    )
    slices = [_slices(session, parent, sources, numbers, workspace) for parent in parents]
    databases = dict.fromkeys(
        f"attach if not exists ':memory:' as {sql_name(each.database)}" for each in parents
    )
    schemas = dict.fromkeys(
        f"create schema {sql_name(each.database)}.{sql_name(each.schema)}" for each in parents
    )

    batches = []
    for number in numbers:
        own = [parent[number] for parent in slices]
        key = _hash(model.key, code.text, *(each.contents for each in own))
        set_up = (*databases, *schemas, *(each.definition for each in own))
        batches.append(Batch(set_up, folder / f"{number}-{key}.parquet"))
    _keep_only([batch.result for batch in batches], folder)
    _run(
        [batch for batch in batches if not _is_whole(batch.result)],
        code,
        workspace.runner(settings),
        settings,
    )
    session.execute(f"create view {model} as from {parquet_scan(batch.result for batch in batches)}")


def _slices(
    session: Connection, parent: Relation, sources: Relation, numbers: list[int], workspace: Workspace
) -> dict[int, Slice]:
    def view(rows: str, contents: object) -> Slice:
        return Slice(f"create view {parent} as {rows}", f"{parent.name} {contents}")

    if parent.stored_as == "batches":
        files = {
            int(path.stem.split("-")[0]): path for path in (workspace.batches / parent.name).glob("*.parquet")
        }
        return {
            number: view(f"from {parquet_scan([files[number]])}", files[number].name) for number in numbers
        }
    if parent.stored_as == "view":
        ((definition,),) = session.execute(
            "select sql from duckdb_views() where (database_name, schema_name, view_name) = (?, ?, ?)",
            [parent.database, parent.schema, parent.name],
        ).fetchall()
        return dict.fromkeys(numbers, Slice(f"use {sql_name(parent.database)}; {definition}", definition))
    if parent.stored_as == "readings":
        found = _readings(session, sources, parent)
        return {number: view(*found.get(number, (f"from {NO_READINGS}", ""))) for number in numbers}

    copy, columns = _copy_of(session, parent, workspace), session.table(str(parent)).columns
    digest = "concat(count(*), '/', sum(hash(each_row)))"
    if "batch" not in columns:
        ((contents,),) = session.sql(f"select {digest} from {parent} as each_row").fetchall()
        return dict.fromkeys(numbers, view(f"from {copy}", (columns, contents)))
    digests = dict(session.sql(f"select batch, {digest} from {parent} as each_row group by batch").fetchall())
    return {
        number: view(f"from {copy} where batch = {number}", (columns, digests.get(number)))
        for number in numbers
    }


def _readings(session: Connection, sources: Relation, readings: Relation) -> dict[int, tuple[str, str]]:
    """Each batch opens only the files that hold its sources. A source's id is a hash of its contents."""
    files = replace(readings, name="reading_files")
    bundles = [
        path for (path,) in session.sql(f"select path from {files} where source_id is null").fetchall()
    ]
    rows = session.sql(
        f"""select batch, list(distinct path), list(source_id order by source_id)
        from {sources} left join {files} using (source_id) group by batch"""
    ).fetchall()
    found, readers = {}, Counter(path for _, paths, _ in rows for path in paths)
    for number, paths, ids in rows:
        own = sorted(filter(None, paths)) + (bundles if None in paths else [])
        is_shared = None in paths or any(readers[path] > 1 for path in paths)
        wanted = f"source_id in {ids}" if is_shared and len(ids) <= MOST_LISTED else "true"
        found[number] = (f"from {parquet_scan(map(Path, own))} where {wanted}", _hash(ids))
    return found


def _copy_of(session: Connection, table: Relation, workspace: Workspace) -> str:
    """Workers cannot open the warehouse while dbt has it, so they read its tables from files."""
    copy = workspace.batches / table.name / f"copy-{_hash(table.key)}.parquet"
    copy.parent.mkdir(exist_ok=True)
    # Two models that share this parent may be running.
    with FileLock(f"{copy.parent}.lock"):
        _keep_only([copy], copy.parent)
        if not _is_whole(copy):
            order = "order by batch" if "batch" in session.table(str(table)).columns else ""
            session.execute(f"copy (from {table} {order}) to {sql_text(str(copy))} (use_tmp_file true)")
    return parquet_scan([copy])


def _run(batches: list[Batch], code: Code, runner: Runner, settings: Settings) -> None:
    # Batches already fill the cores, unless there are too few of them.
    threads = 1 if runner.scheduler else max(runner.threads // max(len(batches), 1), 1)
    options: dict[str, str | int | bool] = {"threads": threads, "autoinstall_known_extensions": False}
    if settings.compute.memory_limit:
        options["memory_limit"] = settings.compute.memory_limit
    # Python holds its lock, so it needs processes, once there are enough batches to repay starting them.
    use_threads = code.language == "sql" or len(batches) < FEWEST_FOR_PROCESSES
    runner.map(_run_batch, batches, code, options, use_threads=use_threads, are_long=True)


def _run_batch(batch: Batch, code: Code, options: dict[str, str | int | bool]) -> None:
    # A name of its own, since Dask may run a task twice at once.
    partial = batch.result.with_suffix(f".{uuid.uuid4().hex}")
    with duckdb.connect(config={**options, "temp_directory": f"{partial}.spill"}) as database:
        # The models put half hours on the left of each join. DuckDB cannot foresee how many there are.
        database.execute("set disabled_optimizers = 'join_order,build_side_probe_side'")
        database.execute("set enable_progress_bar = false; set preserve_insertion_order = false")
        database.execute("; ".join(batch.set_up))
        rows = code.run(database)
    scalars = [field.name for field in rows.schema if not field.type.num_fields]
    words = [field.name for field in rows.schema if field.type == "string"]
    with partial.open("wb") as file:
        parquet.write_table(
            rows,
            file,
            ROWS_PER_GROUP,
            compression=dict.fromkeys(scalars, "snappy"),
            use_dictionary=words,
            write_statistics=scalars,
        )
    partial.replace(batch.result)


def _is_whole(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            parquet.read_metadata(file)
    except (OSError, ValueError):
        return False
    return True


def _keep_only(wanted: Iterable[Path], folder: Path) -> None:
    for path in set(folder.iterdir()) - set(wanted):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def _hash(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:24]
