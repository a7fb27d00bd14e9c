"""Replace the rows of a PostgreSQL schema with a release's, in one transaction."""

from collections import defaultdict
from typing import Any

from peakcast import postgres
from peakcast.postgres import Cursor
from peakcast.problems import InputError, Problem
from peakcast.publication.export import Progress, choose_tables, column_dictionary
from peakcast.publication.releases import Release
from peakcast.sql import sql_name, sql_text

CONTENTS = "peakcast_contents"
TYPES = {"varchar": "text", "double": "double precision"}
LONGEST_NAME_BYTES = 63
LOCK_SECONDS = 120


def export_postgres(
    release: Release, tables: list[str], address: str, schema: str, progress: Progress
) -> list[str]:
    """Returns what a reader must be told: other tables that changed, so that the schema holds one release."""
    _check_target(address, schema)
    with postgres.transaction(address) as cursor:
        cursor.execute("set local standard_conforming_strings = on")
        cursor.execute("set local client_min_messages = error")
        cursor.execute(f"set local lock_timeout = '{LOCK_SECONDS}s'")
        # Two exports at once would each miss the other's rows, and so double them.
        cursor.execute("set transaction isolation level read committed")
        _rows(cursor, "select pg_advisory_xact_lock(hashtext($1))::text", f"{CONTENTS} {schema}")
        contents = _contents_table(cursor, schema)
        ours, existing = (
            {name for (name,) in _rows(cursor, f"select table_name from {contents}")},
            _columns(cursor, schema),
        )
        if taken := [name for name in tables if name in existing and name not in ours]:
            message, remedy = "peakcast did not make this table.", "Rename it, or export to another schema."
            raise InputError(Problem(f"{schema}.{name}", message, remedy) for name in taken)
        others = sorted((ours & existing.keys()) - set(tables))
        refreshed = [name for name in others if name in release.manifest["tables"]]
        written = choose_tables(release, [*tables, *refreshed]) if refreshed else tables
        described = defaultdict(list)
        for column in column_dictionary(release, written).to_pylist():
            described[column["table_name"]].append(column)

        # TRUNCATE and DROP would block readers, and show an empty table to one that had already begun.
        for name in [CONTENTS, *others, *(name for name in tables if name in existing)]:
            cursor.execute(f"delete from {_relation(schema, name)}")
        for name in written:
            progress(name)
            _define(cursor, _relation(schema, name), described[name], existing.get(name))
            cursor.adbc_ingest(name, release.read(name), mode="append", db_schema_name=schema)
        for name in [*tables, *others]:
            row = [name, release.id, release.manifest["tables"].get(name, 0)]
            cursor.execute(f"insert into {contents} values ($1, $2, $3, now())", row)
    emptied = [name for name in others if name not in refreshed]
    notes = {
        "Also replaced, to keep to one release": refreshed,
        "Emptied, since this release lacks them": emptied,
    }
    return [f"{note}: {', '.join(names)}." for note, names in notes.items() if names]


def _check_target(address: str, schema: str) -> None:
    try:
        postgres.without_secrets(address)
    except ValueError as error:
        raise InputError([Problem("The address", "It is not valid.", str(error))]) from None
    # PostgreSQL would cut a longer name short without a word.
    if not 0 < len(schema.encode()) <= LONGEST_NAME_BYTES:
        remedy = f"Give a name of 1 to {LONGEST_NAME_BYTES} bytes."
        raise InputError([Problem("The schema", "PostgreSQL cannot hold its name.", remedy)])


def _contents_table(cursor: Cursor, schema: str) -> str:
    """It says which release the schema holds, and which of its tables are ours to replace."""
    # IF NOT EXISTS would need the right to create schemas, which a loader's role often lacks.
    if not _rows(cursor, "select 1 from pg_namespace where nspname = $1", schema):
        cursor.execute(f"create schema {sql_name(schema)}")
    contents = _relation(schema, CONTENTS)
    cursor.execute(
        f"""create table if not exists {contents}
        (table_name text primary key, release_id text, row_count bigint, exported_at timestamptz)"""
    )
    cursor.execute(f"comment on table {contents} is 'The tables that peakcast exported, and their release.'")
    return contents


def _columns(cursor: Cursor, schema: str) -> dict[str, list[str]]:
    query = """select relname::text, array_agg(attname::text) from pg_attribute
        join pg_class on pg_class.oid = attrelid join pg_namespace on pg_namespace.oid = relnamespace
        where nspname = $1 group by 1"""
    return dict(_rows(cursor, query, schema))


def _define(cursor: Cursor, relation: str, columns: list[dict[str, str]], present: list[str] | None) -> None:
    """A table is kept and only added to, so that views and grants on it last."""
    if present is None:
        cursor.execute(f"create table {relation} ()")
    cursor.execute(f"comment on table {relation} is {sql_text(columns[0]['table_description'] or '')}")
    for column in columns:
        name, kind = sql_name(column["column_name"]), TYPES.get(column["data_type"], column["data_type"])
        if column["column_name"] not in (present or ()):
            cursor.execute(f"alter table {relation} add column {name} {kind}")
        cursor.execute(f"comment on column {relation}.{name} is {sql_text(column['description'] or '')}")


def _relation(schema: str, table: str) -> str:
    return f"{sql_name(schema)}.{sql_name(table)}"


def _rows(cursor: Cursor, query: str, *parameters: str) -> list[Any]:
    cursor.execute(query, parameters or None)
    return cursor.fetchall()
