"""Bring dbt's `raw` source up to date with the study's files, and give each table its key."""

import hashlib
import re
import threading
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import duckdb
import pyarrow as pa

from peakcast.execution import code_fingerprint
from peakcast.inputs import StudyInputs
from peakcast.inputs.files.snapshots import copy_models
from peakcast.pipeline.output_folder import OutputBusyError, claim
from peakcast.pipeline.study import Study, study_in
from peakcast.problems import InputError
from peakcast.project import PACKAGE, project_folder
from peakcast.settings import Settings
from peakcast.sql import parquet_scan, sql_name, sql_path, sql_text
from peakcast.workspace import Workspace

NO_READINGS = """(
    select 0::bigint as source_id, null::timestamp as starts_at, false as is_second_pass,
        0::smallint as minutes, 0::double as mw, 0::double as mvar
    where false
)"""
LIBRARIES = ("dbt-core", "dbt-duckdb", "great-expectations", "holidays", "statsmodels")
MIN_MEMORY_BYTES = 900_000_000
MEMORY_BYTES_PER_READING = 4


_ONE_LOADER = threading.Lock()


@dataclass(frozen=True)
class Run:
    """What dbt knows of a run, and its Python models do not."""

    id: str
    source: str
    """The name of our source, which differs in a host project."""
    host_folder: str | None
    """The project that has peakcast as a package, if any."""
    study: str | None
    out: str | None
    inputs: dict[str, tuple[str, str]]
    """The host's model and its relation, for each input in `peakcast_inputs`."""

    @property
    def workspace(self) -> Workspace:
        study, out = (
            path and str(Path(self.host_folder or "") / Path(path).expanduser())
            for path in (self.study, self.out)
        )
        return Workspace.from_environment(study, out)


def load_sources(session: duckdb.DuckDBPyConnection, schema: str, run: Run) -> None:
    """Bad input goes in the ledger as `errors`, so that dbt can print it without a traceback."""
    workspace = run.workspace
    # A cursor of its own commits at once, whatever dbt's transaction then does.
    with _ONE_LOADER, session.cursor() as cursor:
        cursor.execute(f"use {sql_name(schema)}")
        if cursor.execute("from ledger where node = 'run' and key = ?", [run.id]).fetchall():
            # Another of dbt's threads got here first.
            return
        workspace.set_running()
        cursor.execute("begin; delete from ledger where node = 'errors'")
        try:
            claim(workspace)
            study = study_in(workspace, copy_models(session, run.inputs, workspace.work / "models"))
        except InputError as error:
            keys = {"errors": "\n".join(str(each) for each in error.problems if each.severity == "error")}
        except OutputBusyError as error:
            keys = {"errors": str(error)}
        else:
            keys = {f"source.peakcast.{run.source}.{name}": key for name, key in _load(cursor, study).items()}
            # These settings hold for the whole database, so a host's are left as it has them.
            if run.host_folder is None:
                _tune(cursor, study, workspace)
            _find_batches(cursor, workspace)
        keys |= {"run": run.id, "library": _library_key()}
        cursor.executemany("insert or replace into ledger (node, key) values (?, ?)", list(keys.items()))
        cursor.commit()


def _tune(cursor: duckdb.DuckDBPyConnection, study: Study, workspace: Workspace) -> None:
    settings = study.inputs.settings
    cursor.execute(f"set threads = {workspace.runner(settings).threads}")
    # Compressing the warehouse's small tables as they are written costs more than making them.
    cursor.execute("set checkpoint_threshold = '256MB'")
    _limit_memory(cursor, settings, sum(study.sources["reading_sources"]["readings"].to_pylist()))


def _find_batches(cursor: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """A view of batches names its files. It follows them if they move, and is forgotten if they are gone."""
    views = cursor.execute(
        """select schema_name, view_name, sql from duckdb_views()
        where database_name = current_database() and schema_name || '_raw' = current_schema()"""
    ).fetchall()
    for schema, name, sql in views:
        files = [workspace.batches / name / each for each in re.findall(r"(\d+-\w+\.parquet)'", sql)]
        if not all(path.is_file() for path in files):
            cursor.execute("delete from ledger where node = ?", [f"model.peakcast.{name}"])
        elif not all(sql_path(path) in sql for path in files):
            view = f"{sql_name(schema)}.{sql_name(name)}"
            cursor.execute(f"create or replace view {view} as from {parquet_scan(files)}")


def _load(cursor: duckdb.DuckDBPyConnection, study: Study) -> dict[str, str]:
    """Returns each table's key."""
    for name, table in study.sources.items():
        cursor.register("loaded", table)
        cursor.execute(f"create or replace table {name} as select * from loaded")
    files = study.inputs.reading_files
    cursor.execute(f"create or replace view readings as from {parquet_scan(files) if files else NO_READINGS}")
    cursor.register("loaded", _reading_files(study.inputs))
    cursor.execute("create or replace table reading_files as select * from loaded")
    keys = {name: _table_key(table) for name, table in study.sources.items()}
    # A source's id is a hash of its file's bytes and of how they were read.
    return keys | {"readings": keys["reading_sources"]}


def _reading_files(inputs: StudyInputs) -> pa.Table:
    """The file that has each source. Small parts are bundled, and a bundle is listed with no source."""
    files = set(inputs.reading_files)
    rows = [(one.source.source_id, one.part) for one in inputs.sources if one.part in files]
    bundles = files - {part for _, part in rows}
    return pa.table(
        {
            "source_id": pa.array([source for source, _ in rows] + [None] * len(bundles), pa.int64()),
            "path": pa.array([str(path) for path in (*(part for _, part in rows), *bundles)], pa.string()),
        }
    )


def _table_key(table: pa.Table) -> str:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema) as writer:
        writer.write_table(table.combine_chunks())
    return hashlib.sha256(sink.getvalue()).hexdigest()


def _library_key() -> str:
    """All the code that any model may use besides its own."""
    project = project_folder()
    suites = [path.read_bytes() for path in sorted((project / "expectations").glob("*.yml"))]
    code = code_fingerprint(PACKAGE, project / "macros")
    return hashlib.sha256(repr([code, suites, *map(version, LIBRARIES)]).encode()).hexdigest()


def _limit_memory(cursor: duckdb.DuckDBPyConnection, settings: Settings, readings: int) -> None:
    """Left alone, DuckDB keeps the whole warehouse in memory; it needs far less."""
    if settings.compute.memory_limit:
        cursor.execute(f"set memory_limit = {sql_text(settings.compute.memory_limit)}")
        return
    ((ceiling, threads),) = cursor.execute(
        "select parse_formatted_bytes(current_setting('memory_limit')), current_setting('threads')"
    ).fetchall()
    wanted = max(MIN_MEMORY_BYTES * max(1, threads // 2), readings * MEMORY_BYTES_PER_READING)
    cursor.execute(f"set memory_limit = '{min(ceiling, wanted)}B'")
