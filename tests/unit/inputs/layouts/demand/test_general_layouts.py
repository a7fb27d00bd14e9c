"""The same readings, saved in every general layout and form, must be read as the same readings."""

import bz2
import gzip

import duckdb
import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, plain, read, workbook, zipped

from peakcast.inputs.series import spool
from peakcast.text import decoding

TRUTH = plain()
FILE = as_file(TRUTH)
CSV = FILE.to_csv(index=False)
STARTS = TRUTH["start"].dt.tz_localize(None)
WIDE = FILE.pivot(index="timestamp", columns="connection_point", values="mw").reset_index()


def stamped(pattern):
    return FILE.assign(timestamp=FILE["timestamp"].dt.strftime(pattern))


def day_rows(labels, unit="MW"):
    rows = pd.DataFrame(FILE["mw"].to_numpy().reshape(-1, 48), columns=labels)
    days = pd.DataFrame(
        {"Site": FILE["connection_point"][::48].tolist(), "Date": STARTS[::48].dt.date.tolist()}
    )
    return pd.concat([days.assign(Unit=unit), rows], axis=1)


def clock_labels(first):
    return [f"{minute // 60:02}:{minute % 60:02}" for minute in range(first, first + 1440, 30)]


def apart(**columns):
    return pd.DataFrame({"Substation": FILE["connection_point"], **columns, "MW": FILE["mw"]})


FORMS = {
    "plain": CSV,
    "byte-order mark": CSV.encode("utf-8-sig"),
    "utf-16": CSV.encode("utf-16"),
    "utf-16 unmarked": CSV.encode("utf-16-le"),
    "excel unicode text": FILE.to_csv(index=False, sep="\t", lineterminator="\r\n").encode("utf-16"),
    "carriage returns": CSV.replace("\n", "\r"),
    "doubled line ends": CSV.replace("\n", "\r\r\n"),
    "no last line end": CSV.rstrip(),
    "semicolons and decimal commas": FILE.to_csv(index=False, sep=";", decimal=","),
    "stated separator": "sep=;\n" + FILE.to_csv(index=False, sep=";"),
    "quoted decimal commas": FILE.to_csv(index=False, decimal=","),
    "bars": FILE.to_csv(index=False, sep="|"),
    "spaces after commas": CSV.replace(",", ", "),
    "all quoted": FILE.to_csv(index=False, quoting=1),
    "title rows": "Load report, January\nExported,2024-02-01 10:00\n\n" + CSV,
    "blank rows": CSV.replace("\nBeta", "\n\n,,\nBeta"),
    "trailing separators": CSV.replace("\n", ",,\n"),
    "footer": CSV + "\nSource: SCADA\n",
    "header repeated": FILE[:100].to_csv(index=False) + FILE[100:].to_csv(index=False),
    "header spelling": FILE.set_axis([" Connection Point", "TIMESTAMP ", "Load (MW)"], axis=1),
    "row of units": "site,timestamp,load\n,,MW\n" + CSV.split("\n", 1)[1],
    "name spelling": CSV.replace("\nAlpha,2024-01-13 0", "\n ALPHA ,2024-01-13 0"),
    "index and extra columns": FILE.assign(quality="A", temperature=21.5).to_csv(),
    "newest first": FILE[::-1],
    "interleaved": FILE.sort_values("timestamp"),
    "shuffled": FILE.sample(frac=1, random_state=0),
    "every row twice": pd.concat([FILE, FILE]),
    "day first": stamped("%d/%m/%Y %H:%M"),
    "month first": stamped("%m/%d/%y %I:%M:%S %p"),
    "dotted": stamped("%d.%m.%Y %H:%M"),
    "named month": stamped("%a %d %B %Y, %H:%M"),
    "sas": stamped("%d%b%Y:%H:%M:%S"),
    "compact": stamped("%Y%m%d%H%M"),
    "iso with t": stamped("%Y-%m-%dT%H:%M:%S.000"),
    "offsets": stamped("%Y-%m-%dT%H:%M+11:00"),
    "zone labels": stamped("%d/%m/%Y %H:%M AEDT"),
    "excel serials": FILE.assign(
        timestamp=(FILE["timestamp"] - pd.Timestamp("1899-12-30")) / pd.Timedelta(days=1)
    ),
    "unix time": FILE.assign(
        timestamp=(TRUTH["utc"] - pd.Timestamp(0)).dt.total_seconds().astype(int) + 1800
    ),
    "utc heading": apart(**{"Time (UTC)": TRUTH["utc"] + pd.Timedelta(minutes=30)}),
    "offset in the heading": apart(**{"Time (UTC+10)": TRUTH["utc"] + pd.Timedelta(hours=10.5)}),
    "date with an offset, and time": apart(
        Date=STARTS.dt.strftime("%Y-%m-%dT00:00+11:00"), Time=clock_labels(30) * 6
    ),
    "start heading": apart(interval_start=STARTS),
    "start and end": apart(End=FILE["timestamp"], Start=STARTS),
    "date and time": apart(Date=FILE["timestamp"].dt.date, Time=FILE["timestamp"].dt.time),
    "date and time, unknown headings": apart(
        Tag=FILE["timestamp"].dt.strftime("%d.%m.%Y"), Uhr=FILE["timestamp"].dt.time
    ),
    "date and 24:00": apart(Date=STARTS.dt.date, Time=clock_labels(30) * 6),
    "date and 00:00 for 24:00": apart(Date=STARTS.dt.date, Time=FILE["timestamp"].dt.time),
    "date and hhmm": apart(
        Date=STARTS.dt.date, Time=[int(time.replace(":", "")) for time in clock_labels(30)] * 6
    ),
    "date and period": apart(Date=STARTS.dt.date, Period=list(range(1, 49)) * 6),
    "date in parts": apart(
        **{part: getattr(FILE["timestamp"].dt, part) for part in ("year", "month", "day", "hour", "minute")}
    ),
    "kw with thousands": FILE.assign(mw=[f"{mw * 1000:,.1f}" for mw in FILE["mw"]]).rename(
        columns={"mw": "kW"}
    ),
    "kwh": FILE.assign(mw=FILE["mw"] * 500).rename(columns={"mw": "energy_kwh"}),
    "mwh in a unit column": FILE.assign(mw=FILE["mw"] / 2, unit="MWh").rename(columns={"mw": "value"}),
    "import less export": FILE.drop(columns="mw").assign(import_mw=FILE["mw"] + 4, export_mw=4),
    "a column a point": WIDE.rename(columns={"Alpha": "Alpha (MW)", "Beta": "Beta_MW"}),
    "a column a point, unit in the title": "Demand in MW\n" + WIDE.to_csv(index=False),
    "a row a day, ends": day_rows(clock_labels(30)),
    "a row a day, starts": day_rows(clock_labels(0)),
    "a row a day, ends with 00:00": day_rows([*clock_labels(30)[:-1], "00:00"]),
    "a row a day, ranges": day_rows(
        [f"{a}-{b}" for a, b in zip(clock_labels(0), clock_labels(30), strict=True)]
    ),
    "a row a day, numbered": day_rows([f"HH{number}" for number in range(1, 49)]),
    "excel": workbook(
        {"Readings": FILE, "About": pd.DataFrame({"About": ["Exported from SCADA"]})}, startrow=2, startcol=1
    ),
    "excel, date and time": workbook(
        {"Sheet1": apart(Date=FILE["timestamp"].dt.normalize(), Time=FILE["timestamp"].dt.time)}
    ),
    "excel, a sheet a point": workbook(
        {name: rows[["timestamp", "mw"]] for name, rows in FILE.groupby("connection_point")}
    ),
    "parquet": FILE.to_parquet(),
    "parquet with a zone": FILE.assign(timestamp=TRUTH["start"] + pd.Timedelta(minutes=30))
    .astype({"connection_point": "category"})
    .to_parquet(),
    "gzip": gzip.compress(CSV.encode()),
    "bzip2": bz2.compress(CSV.encode()),
    "nested zips": zipped(
        {"a/inner.zip": zipped({"x.csv.gz": gzip.compress(CSV.encode())}), "readme.txt": "Hello"}
    ),
    "a file a point": zipped(
        {f"{name}_2024.csv": rows[["timestamp", "mw"]] for name, rows in FILE.groupby("connection_point")}
    ),
    "a folder a point": zipped(
        {f"{name}/2024-01.csv": rows[["timestamp", "mw"]] for name, rows in FILE.groupby("connection_point")}
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_readings_and_no_warning(tmp_path, form):
    result = read(tmp_path, {"meter/export.dat": FORMS[form]})
    assert_read_as(result, TRUTH)
    assert result.said("warning") == []


@pytest.mark.parametrize("form", ["interleaved", "month first", "blank rows", "utf-16", "date and period"])
def test_chunks_and_spilling_change_nothing(tmp_path, monkeypatch, form):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 2002)
    monkeypatch.setattr(spool, "HELD_READINGS", 70)
    assert_read_as(read(tmp_path, {"meter/export.csv": FORMS[form]}), TRUTH)


def test_a_late_date_overturns_the_countrys_order(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "CHUNK_BYTES", 3000)
    truth = plain(["Alpha"], "2024-02-03", days=11)
    file = as_file(truth).assign(timestamp=truth["timestamp"].dt.strftime("%m/%d/%Y %H:%M"))
    result = read(tmp_path, {"meter/a.csv": file})
    assert_read_as(result, truth)
    assert result.inputs.problems == []


@pytest.mark.parametrize(("holidays", "first"), [("AU-NSW", "2024-03-02"), ("US-TX", "2024-02-03")])
def test_the_country_settles_dates_that_the_column_does_not(tmp_path, holidays, first):
    file = "site,timestamp,mw\nA,02/03/2024 00:30,1\nA,02/03/2024 01:00,2\n"
    result = read(tmp_path, {"meter/a.csv": file}, holidays=holidays)
    assert result.readings()["starts_at"][0] == pd.Timestamp(first)
    assert "usual in the study's country" in result.only("note")


def test_with_no_country_an_open_date_order_is_an_error(tmp_path):
    file = "site,timestamp,mw\nA,02/03/2024 00:30,1\nA,02/03/2024 01:00,2\n"
    assert "meter.date_order" in read(tmp_path, {"meter/a.csv": file}, holidays=[], time_zone="UTC").only(
        "error"
    )


def test_a_mapping_reads_unknown_headings(tmp_path):
    file = FILE.set_axis(["Anlage", "Abgelesen", "P_ges"], axis=1).assign(
        U_kV=11.2, Blind=300.0, P_ges=FILE["mw"] * 1000
    )
    assert "meter.columns" in read(tmp_path, {"meter/a.csv": file}).only("error")
    columns = {"connection_point": "anlage", "timestamp": "Abgelesen", "value": "P_ges", "mvar": "Blind"}
    result = read(tmp_path, {}, meter={"columns": columns, "unit": "kW"})
    assert_read_as(result, TRUTH)
    assert set(result.readings()["mvar"]) == {0.3}


def test_some_files_can_have_settings_of_their_own(tmp_path):
    alpha, beta = (rows.rename(columns={"mw": "load"}) for _, rows in FILE.groupby("connection_point"))
    files = {
        "meter/a.csv": alpha,
        "meter/east/b.csv": beta.assign(load=beta["load"] * 1000, timestamp=STARTS),
    }
    meter = {"unit": "MW", "files": {"meter/east": {"unit": "kW", "timestamps": "interval_start"}}}
    assert_read_as(read(tmp_path, files, meter=meter), TRUTH)


def test_a_table_in_the_users_database(tmp_path):
    path = tmp_path / "it's mine.duckdb"
    with duckdb.connect(path) as connection:
        connection.register("frame", FILE)
        connection.execute('create schema scada; create table scada."half ""hours" as from frame')
        connection.execute("create table other as select * replace (mw * 2 as mw) from frame")
    before = path.read_bytes()
    meter = {"database": "../it's mine.duckdb", "table": 'scada.half "hours'}
    assert_read_as(read(tmp_path, {}, meter=meter), TRUTH)
    assert path.read_bytes() == before
    assert "'other'" in read(tmp_path, {}, meter={**meter, "table": "absent"}).only("error")


def test_reactive_power_is_read_or_derived(tmp_path):
    files = {
        "meter/a.csv": "site,timestamp,kW,kVA\nA,2024-01-01 00:30,4000,5000\nA,2024-01-01 01:00,4000,0\n",
        "meter/b.csv": "timestamp,B MW,B MVAr\n2024-01-01 00:30,4,-1\n2024-01-01 01:00,4,\n",
    }
    np.testing.assert_array_equal(read(tmp_path, files).readings()["mvar"], [3, np.nan, -1, np.nan])


def test_blanks_and_missing_months_are_missing_not_zero(tmp_path):
    truth = pd.concat(
        [plain(["Alpha"], "2024-01-30", 2), plain(["Alpha"], "2024-03-01", 2)], ignore_index=True
    )
    file = as_file(truth).astype({"mw": object})
    file.loc[[3, 4, 5, 6], "mw"] = ["", "N/A", "#N/A", "-9999"]
    assert_read_as(read(tmp_path, {"meter/a.csv": file}), truth.drop([3, 4, 5, 6]))


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("Alpha,2024-01-12 05:00:00,12..5", "'12..5' in column 'mw' is not a number"),
        ("Alpha,2024-01-12 05:00:00,inf", "'inf' in column 'mw'"),
        ("Alpha,2024-02-30 05:00:00,1", "is not a date in the calendar"),
        ("Alpha,2024-01-12 25:00:00,1", "is not a time of day"),
        ("Alpha,0224-01-12 05:00:00,1", "between 1750 and 2200"),
        ("Alpha,2024-01-12 05:00 XYZ,1", "unknown time zone"),
        ("Alpha,2024-01-12 05:00:00,12,5", "4 cells but the header has 3"),
        (",2024-01-12 05:00:00,1", "nothing in column 'connection_point'"),
        ('"Alpha,2024-01-12 05:00:00,1', "quotation mark"),
    ],
)
def test_a_bad_row_is_named_by_its_line(tmp_path, row, expected):
    lines = ["A title", "", *CSV.splitlines()]
    lines[200:200] = ["", row]
    error = read(tmp_path, {"meter/a.csv": "\n".join(lines)}).only("error")
    assert error.startswith("meter/a.csv, line 202:")
    assert expected in error


def test_rows_that_need_telling_apart_are_refused_until_a_channel_is_named(tmp_path):
    file = FILE.assign(connection_point="Alpha", bay=FILE["connection_point"])
    assert "as `channel` to add them up" in read(tmp_path, {"meter/a.csv": file}).only("error")
    result = read(tmp_path, {}, meter={"columns": {"channel": "bay"}})
    assert result.rows("reading_sources", "connection_point", "channel") == [
        ("Alpha", "Alpha"),
        ("Alpha", "Beta"),
    ]


def test_two_columns_of_readings_are_not_chosen_between(tmp_path):
    file = FILE.rename(columns={"mw": "Net MW"}).assign(**{"Gross MW": 3})
    assert "'Net MW', 'Gross MW'" in read(tmp_path, {"meter/a.csv": file}).only("error")


def test_an_unstated_unit_is_assumed_aloud(tmp_path):
    assert "MW is assumed" in read(tmp_path, {"meter/a.csv": WIDE}).only("warning")
    assert read(tmp_path, {}, meter={"unit": "MW"}).inputs.problems == []


def test_a_windows_code_page_is_named(tmp_path):
    result = read(tmp_path, {"meter/a.csv": CSV.replace("Beta", "Bürglen").encode("cp1252")})
    assert result.rows("connection_points", "connection_point") == [("Alpha",), ("Bürglen",)]
    assert "cp1252" in result.only("note")


def test_rows_with_another_separator_are_not_lost_in_silence(tmp_path):
    file = FILE[:100].to_csv(index=False) + FILE[100:].to_csv(index=False, header=False, sep=";")
    assert "line 102: Left out 188 rows" in read(tmp_path, {"meter/a.csv": file}).said("warning")[0]


def test_a_running_total_is_suspected(tmp_path):
    file = FILE[:144].assign(kWh=FILE["mw"].cumsum()).drop(columns="mw")
    assert "running total" in read(tmp_path, {"meter/a.csv": file}).only("warning")


def test_an_unlikely_code_page_is_a_warning_and_a_stray_byte_spoils_nothing_else(tmp_path):
    file = CSV.replace("Beta", "Северная подстанция").encode("cp1251")
    assert "not UTF-8" in read(tmp_path, {"meter/a.csv": file}).only("warning")
    assert read(tmp_path, {}, holidays="BG").rows("connection_points", "connection_point")[1] == (
        "Северная подстанция",
    )
    file = FILE.replace("Beta", "Sémé-Île").assign(note="x").to_csv(index=False).encode()[:-1] + b"\xa7\n"
    assert len(read(tmp_path, {"meter/a.csv": file}).rows("connection_points")) == 2


def test_a_bad_first_stamp_is_named_by_its_line(tmp_path):
    error = read(tmp_path, {"meter/a.csv": "connection_point,timestamp,mw\nAlpha,not a date,1\n"}).only(
        "error"
    )
    assert error.startswith("meter/a.csv, line 2: 'not a date' in column 'timestamp'")


def test_a_point_called_station_is_not_a_column_of_names(tmp_path):
    result = read(tmp_path, {"meter/a.csv": WIDE.rename(columns={"Beta": "Station"})}, meter={"unit": "MW"})
    assert_read_as(result, TRUTH.replace({"connection_point": {"Beta": "Station"}}))
