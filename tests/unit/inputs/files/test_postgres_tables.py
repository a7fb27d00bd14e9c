"""`meter.database` and `weather.database` as PostgreSQL addresses, against a real server."""

import json
import re

import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, checked, daily_weather, plain, read, write_files

from peakcast.problems import InputError
from peakcast.settings import load_settings, settings_table

TRUTH = plain()


def test_readings_and_weather_are_read_and_the_password_is_kept_nowhere(database, tmp_path):
    database.load("readings", as_file(TRUTH).sample(frac=1, random_state=0))
    database.load("weather", daily_weather())
    result = read(
        tmp_path,
        {},
        meter={"database": database.address, "table": "readings"},
        weather={"database": database.address, "table": "public.weather"},
    )
    assert_read_as(result, TRUTH)
    assert result.weather()["tmax_c"].tolist() == daily_weather()["tmax"].tolist()
    settings = result.inputs.settings
    tables = [table.to_pylist() for table in (settings_table(settings), *result.inputs.tables.values())]
    kept = repr([settings, settings.model_dump(), tables, json.dumps(checked(tmp_path))]).encode()
    kept += b"".join(path.read_bytes() for path in (tmp_path / "cache").rglob("*") if path.is_file())
    assert b"postgresql://" in kept
    assert database.password.encode() not in kept


@pytest.mark.parametrize("number", ["numeric(9, 2)", "real"])
def test_the_databases_own_types_are_understood(database, tmp_path, number):
    truth = plain(first="2024-04-06")
    database.load("loaded", as_file(truth).assign(timestamp=truth["utc"] + pd.Timedelta(minutes=30)))
    database.run(
        "create type site as enum ('Alpha', 'Beta')",
        f"""create view "Half ""hours""s" as select connection_point::site, gen_random_uuid() as row_key,
        "timestamp" at time zone 'UTC' as "timestamp", mw::{number} from loaded""",
    )
    result = read(tmp_path, {}, meter={"database": database.address, "table": 'Half "hours"s'})
    assert_read_as(result, truth)


def test_changed_rows_are_read_again(database, tmp_path):
    database.load("readings", as_file(TRUTH))
    read(tmp_path, {}, meter={"database": database.address})
    database.run("update readings set mw = 2 * mw")
    assert_read_as(read(tmp_path, {}, meter={"database": database.address}), TRUTH.assign(mw=2 * TRUTH["mw"]))


def test_a_connection_lost_halfway_is_an_error_and_not_a_short_history(database, tmp_path):
    database.load("readings", as_file(plain(days=200)))
    with database.lost_in_copy("readings", 400_000) as address:
        result = read(tmp_path, {}, meter={"database": address})
    assert re.search("closed the connection.*Check `meter.database`", result.only("error"))
    assert database.password not in result.only("error")
    assert result.inputs.reading_files == []


@pytest.mark.parametrize("table", [None, "reading"])
def test_the_tables_to_choose_from_are_listed(database, tmp_path, table):
    database.run("create table readings ()", "create table sites ()")
    error = read(tmp_path, {}, meter={"database": database.address, "table": table}).only("error")
    assert "Set `meter.table`" in error and "public.readings" in error and "public.sites" in error


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("meter:\n  database: postgresql://me:hun/ter2@127.0.0.1/db", 3),
        ("meter:\n  database: host=127.0.0.1 password=hunter2", 3),
        ("meter:\n  database: ['postgresql://me:hunter2@127.0.0.1/db']", 3),
        ("meter:\n  databse: postgresql://me:hunter2@127.0.0.1/db", 3),
        ("meter:\n  database: postgresql://me:hunter2@127.0.0.1/db\n  unit: volts", 4),
        ("meter: postgresql://me:hunter2@127.0.0.1/db", 2),
    ],
)
def test_a_mistake_in_the_settings_names_its_line_and_not_the_password(tmp_path, text, line):
    write_files(tmp_path, {"study.yml": f"time_zone: UTC\n{text}\n"})
    with pytest.raises(InputError) as raised:
        load_settings(tmp_path)
    assert [problem.line for problem in raised.value.problems] == [line]
    assert "ter2" not in str(raised.value)
