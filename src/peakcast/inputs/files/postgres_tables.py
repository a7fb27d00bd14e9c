"""Readings and weather in PostgreSQL, copied to Parquet to be read as a file."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

import duckdb
from pyarrow import parquet

from peakcast import postgres
from peakcast.inputs.files.discovery import Found
from peakcast.inputs.files.snapshots import Snapshot, add_series, copy_in_order
from peakcast.inputs.options import Role
from peakcast.problems import InputError, Problem
from peakcast.settings import Settings
from peakcast.settings.loading import STUDY_FILE
from peakcast.sql import parquet_scan, sql_name
from peakcast.text.names import listed, name_key, quoted

# The driver gives other types, such as enums, as bytes, so they are fetched as text.
CASTS = {
    **dict.fromkeys(
        ("int2", "int4", "int8", "float8", "bool", "date", "time", "timestamp", "timestamptz"), ""
    ),
    # By way of text, so that a `real` 21.4 does not become 21.399999618.
    **dict.fromkeys(("numeric", "float4"), "::text::float8"),
}


def use_postgres(found: Found, settings: Settings, folder: Path, but: Sequence[Snapshot]) -> None:
    roles: tuple[Role, ...] = ("meter", "weather")
    for role in roles:
        section = settings.weather if role == "weather" else settings.meter
        if section.address is None or any(model.input == role for model in but):
            continue
        path, name = folder / f"{role}.parquet", str(section.database)
        try:
            table = _fetch(section.address, section.table, role, path)
            add_series(found, path, f"{name} {table}", role, settings)
        except InputError as error:
            found.problems += error.problems
            found.unreadable.add(role)
        except postgres.DatabaseError as error:
            remedy = (
                f"Check `{role}.database`, and that the server is running. The password can be in PGPASSWORD."
            )
            found.problems.append(Problem(STUDY_FILE, str(error), remedy))
            found.unreadable.add(role)


def _fetch(address: str, wanted: str | None, section: str, path: Path) -> str:
    """Rows come in batches and are sorted on disk, so the table need not fit in memory. Returns its name."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        unsorted = Path(scratch) / "rows.parquet"
        with postgres.transaction(address) as cursor:
            cursor.execute("set transaction read only")
            schema, table = _chosen_table(cursor, wanted, section)
            relation = f"{sql_name(schema)}.{sql_name(table)}"
            cursor.execute(
                """select attname::text, typname::text
                from pg_attribute join pg_type on pg_type.oid = atttypid
                where attrelid = $1::text::regclass and attnum > 0 order by attnum""",
                [relation],
            )
            columns = [sql_name(name) + CASTS.get(kind, "::text") for name, kind in cursor.fetchall()]
            cursor.execute(f"select {', '.join(columns)} from {relation}")
            batches = cursor.fetch_record_batch()
            with unsorted.open("wb") as file, parquet.ParquetWriter(file, batches.schema) as writer:
                for batch in batches:
                    writer.write_batch(batch)
        options = {"temp_directory": scratch, "memory_limit": "1GB", "autoinstall_known_extensions": "false"}
        with duckdb.connect(config=dict(options)) as sorter:
            sorter.execute("set enable_progress_bar = false")
            copy_in_order(sorter, parquet_scan([unsorted]), path, is_series=True)
    return f"{schema}.{table}"


def _chosen_table(cursor: postgres.Cursor, wanted: str | None, section: str) -> tuple[str, str]:
    cursor.execute(
        """select nspname::text, relname::text
        from pg_class join pg_namespace on pg_namespace.oid = relnamespace
        where relkind in ('r', 'p', 'v', 'm', 'f') and nspname !~ '^(pg_|information_schema$)'
        order by 1, 2"""
    )
    tables = {f"{schema}.{table}": (schema, table) for schema, table in cursor.fetchall()}
    fitting = [
        name
        for name, (_, table) in tables.items()
        if wanted is None or name_key(wanted) in (name_key(name), name_key(table))
    ]
    if wanted in tables or len(fitting) == 1:
        return tables[wanted if wanted in tables else fitting[0]]
    how_many = "several tables" if fitting else "no table"
    message = f"The database has {how_many} {quoted(wanted) if wanted else 'to read'}."
    remedy = f"Set `{section}.table` to one of: {listed(fitting or list(tables), 20)}."
    raise InputError([Problem(STUDY_FILE, message, remedy if tables else f"Check `{section}.database`.")])
