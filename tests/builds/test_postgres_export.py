"""`peakcast export --to postgresql://`, against a real server."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from studies import peakcast
from typer.testing import CliRunner

from peakcast.catalogue import catalogue
from peakcast.cli.app import app
from peakcast.postgres import DatabaseError
from peakcast.problems import InputError
from peakcast.publication.postgres_export import export_postgres
from peakcast.publication.releases import Release, locate

TABLES = ["fct_max_demand", "dim_poe", "fct_waterfall"]
# Marks what is there as an earlier release.
AGE = ("update peakcast.fct_max_demand set year = 1", "update peakcast.dim_poe set poe = 1")
IS_OLD = """select (select max(year) = 1 from peakcast.fct_max_demand) as first,
    (select max(poe) = 1 from peakcast.dim_poe) as second"""


@pytest.fixture(scope="module")
def release(small):
    return locate(small.out)


@pytest.fixture
def export(release, database):
    def run(tables=TABLES, address=database.address, schema="peakcast", progress=lambda _: None):
        return export_postgres(release, tables, address, schema, progress)

    return run


@pytest.fixture
def old(export, database):
    export()
    database.run(*AGE)


def in_order(table):
    return table.sort_by([(name, "ascending") for name in table.column_names])


def test_every_cell_type_and_description_arrives(release, database):
    schema = 'O\'Brien "x"; $1 --'
    result = peakcast("export", release.folder, "--to", database.address, "--schema", schema, "--json")
    assert result.returncode == 0, result.stderr
    assert database.password not in result.stdout + result.stderr
    assert json.loads(result.stdout)["tables"] == release.manifest["tables"]
    quoted = '"' + schema.replace('"', '""') + '"'
    with database.connect() as connection, connection.cursor() as cursor:
        for name in release.manifest["tables"]:
            cursor.execute(f"select * from {quoted}.{name}")
            there, here = in_order(cursor.fetch_arrow_table()), in_order(release.read(name))
            assert (there.column_names, there.columns) == (here.column_names, here.columns), name
    comments = database.rows(
        """select relname::text, coalesce(attname::text, ''), description from pg_description
        join pg_class on oid = objoid left join pg_attribute on (attrelid, attnum) = (objoid, objsubid)
        where relname ~ '^(fct|dim)_'"""
    )
    assert set(comments) == {
        (name, column, text)
        for name, table in catalogue().items()
        for column, text in {"": table.description, **table.columns}.items()
    }
    contents = database.rows(
        f"select table_name, row_count from {quoted}.peakcast_contents where release_id = '{release.id}'"
    )
    assert dict(contents) == release.manifest["tables"]


def test_a_reader_sees_the_old_release_or_the_new_and_never_waits(old, export, database):
    seen = []
    with database.connect() as connection, connection.cursor() as reader:
        reader.execute("begin isolation level repeatable read")
        reader.execute("select count(*) from peakcast.dim_poe")
        reader.fetchall()
        export(progress=lambda _: seen.extend(database.rows(IS_OLD)))
        reader.execute(IS_OLD)
        seen += reader.fetchall()
    assert seen == [(True, True)] * (len(TABLES) + 1)
    assert database.rows(IS_OLD) == [(False, False)]


def test_views_grants_and_indexes_survive_even_a_new_column(old, export, database):
    database.run(
        "alter table peakcast.dim_poe drop column label",
        "create view levels as select poe from peakcast.dim_poe",
        "create index by_level on peakcast.dim_poe (poe)",
        "grant select on peakcast.dim_poe to pg_monitor",
    )
    export()
    assert database.rows("select poe, label from levels join peakcast.dim_poe using (poe) order by 1") == [
        (poe, f"POE{poe}") for poe in (10, 50, 90)
    ]
    kept = """select has_table_privilege('pg_monitor', 'peakcast.dim_poe', 'select'),
        to_regclass('peakcast.by_level') is not null"""
    assert database.rows(kept) == [(True, True)]


def test_a_connection_lost_halfway_leaves_the_old_release(old, export, database):
    begun = []
    with database.lost_in_copy("fct_waterfall", 5000) as address, pytest.raises(DatabaseError) as raised:
        export(address=address, progress=begun.append)
    assert begun == TABLES
    assert database.password not in str(raised.value)
    assert database.rows(IS_OLD) == [(True, True)]
    export()
    assert database.rows(IS_OLD) == [(False, False)]


def test_two_exports_at_once_take_turns(old, export, database):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda _: export(progress=lambda _: time.sleep(0.2)), range(2)))
    assert database.rows("select count(*) from peakcast.dim_poe") == [(3,)]


def test_a_schema_never_holds_two_releases(old, release, database):
    lacking = Release(release.folder)
    del lacking.manifest["tables"]["fct_waterfall"]
    notes = export_postgres(lacking, ["dim_poe"], database.address, "peakcast", lambda _: None)
    assert database.rows(IS_OLD) == [(False, False)]
    assert database.rows("select count(*) from peakcast.fct_waterfall") == [(0,)]
    assert [note.partition(": ")[2] for note in notes] == ["fct_max_demand.", "fct_waterfall."]


def test_someone_elses_table_is_never_replaced(export, database):
    database.run("create table dim_poe as select 'mine' as owner")
    with pytest.raises(InputError, match=r"public\.dim_poe: peakcast did not make this table"):
        export(schema="public")
    assert database.rows("select tablename::text from pg_tables where schemaname = 'public'") == [
        ("dim_poe",)
    ]
    assert database.rows("select * from dim_poe") == [("mine",)]


@pytest.mark.parametrize(
    ("password", "query", "words"),
    [
        ("hunter2", "", "password authentication failed"),
        ("hunter2%zz", "", "not valid"),
        ("hun/ter2", "", "not valid"),
        ("hun@ter2", "", "not valid"),
        ("hun ter2", "", "not valid"),
        ("", "?password=hun&ter2", "not valid"),
    ],
)
def test_no_error_shows_a_password(export, database, password, query, words):
    with pytest.raises((InputError, DatabaseError), match=words) as raised:
        export(address=database.address.replace(database.password, password) + query)
    assert "ter2" not in str(raised.value)
    assert raised.value.__suppress_context__


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--to", "postgresql://me:hunter2@127.0.0.1/db"], r"pip install '\.\[postgres\]'"),
        (["--to", "postgresql://me:hunter2@127.0.0.1/db", "--format", "csv"], "Leave it out"),
        (["--to", "postgresql://me:hunter2@127.0.0.1/db", "--schema", "x" * 64], "1 to 63 bytes"),
        (["--to", "jdbc:postgresql://127.0.0.1/db?password=hunter2"], "Write it as"),
        (["--to", "host=127.0.0.1 password=hunter2"], "Write it as"),
        (["--to", "folder", "--schema", "grid"], "Files have no schema"),
    ],
)
def test_a_wrong_request_says_what_to_do(release, monkeypatch, tmp_path, options, words):
    # With no driver, nothing can connect.
    monkeypatch.setitem(sys.modules, "adbc_driver_postgresql", None)
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words) as raised:
        CliRunner().invoke(app, ["export", str(release.folder), *options], catch_exceptions=False)
    assert "hunter2" not in str(raised.value)
    assert list(tmp_path.iterdir()) == []
