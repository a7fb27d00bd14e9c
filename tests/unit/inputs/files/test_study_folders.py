"""Litter, limits, overlapping files, whose series is whose, and `peakcast check`."""

import gzip
import io
import json

import pandas as pd
import pytest
import xlsxwriter
from input_studies import as_file, assert_read_as, plain, read, zipped
from rich.console import Console

from peakcast.inputs import limits
from peakcast.inputs.check import check_study
from peakcast.inputs.files import archives
from peakcast.text.decoding import MAX_LINE_BYTES

TRUTH = plain()
FILE = as_file(TRUTH)
METER = {"meter/a.csv": FILE}
TRACE = as_file(plain(["Alpha"])).drop(columns="connection_point")


def test_litter_is_skipped_and_listed(tmp_path):
    litter = {
        "__MACOSX/._a.csv": b"\x00\x05\x16\x07",
        ".DS_Store": b"\x00\x00\x00\x01Bud1",
        "~$a.xlsx": b"\x05owner",
        "a.csv:Zone.Identifier": "[ZoneTransfer]\nZoneId=3",
        "LICENSE": "Permission is hereby granted, free of charge, to any person, 2024.",
        "readme.csv": "column,meaning\nmw,megawatts",
        "how we got this.txt": 'Asked for "all of it, on 2024-01-05.\n',
        "guide.pdf": b"%PDF-1.7",
    }
    files = {f"meter/{name}": content for name, content in litter.items()}
    result = read(tmp_path, files | {"meter/all.zip": zipped({"a.csv": FILE, **litter})})
    assert_read_as(result, TRUTH)
    skipped = {file for file, status in result.rows("files", "file", "status") if status == "skipped"}
    assert skipped == {f"meter/{inside}{name}" for name in litter for inside in ("", "all.zip/")}
    assert result.inputs.problems == []


def far_cell():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    return buffer.getvalue()


def nested(depth):
    return zipped({"inner.zip": nested(depth - 1)}) if depth else FILE.to_csv(index=False)


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("b.csv", "foo,bar\nx,y\n", "not recognised"),
        ("b.txt", FILE.to_csv(index=False, header=False), "not recognised"),
        ("b.csv", "<!DOCTYPE html><html>Please log in</html>", "web page"),
        ("b.csv", bytes(range(256)), "not text"),
        ("b.zip", zipped({"a.csv": FILE})[:-40], "damaged"),
        ("b.csv.gz", gzip.compress(FILE.to_csv().encode())[:-40], "damaged"),
        ("b.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        ("b.parquet", FILE.to_parquet()[:-40], "damaged"),
        ("b.7z", b"7z\xbc\xaf\x27\x1c", "7-Zip"),
        (
            "b.txt",
            "MAX TEMP 040842 1 2 missing_value=99999.9 X\n" + "19490603    20.7\n" * 9,
            "Move it to weather/",
        ),
        ("b.zip", nested(limits.MAX_ARCHIVE_DEPTH + 1), "nested"),
        ("b.csv", "a,b\n" + "1" * (MAX_LINE_BYTES + 1), "line 2: The line is longer"),
        ("b.csv", "timestamp" + ",1" * limits.MAX_COLUMNS, "columns; the limit"),
        ("b.xlsx", far_cell(), "stray cell"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_file_that_looks_like_data_and_cannot_be_read_is_an_error(tmp_path, name, content, expected):
    error = read(tmp_path, METER | {f"meter/{name}": content}).only("error")
    assert error.startswith(f"meter/{name}")
    assert expected in error


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a.zip": zipped({"a.csv": data})})])
def test_expansion_is_limited(tmp_path, monkeypatch, pack):
    monkeypatch.setattr(limits, "EXPANSION_FLOOR_BYTES", 2**20)
    assert "expands to more" in read(tmp_path, {"meter/a.zip": pack(b"0\n" * 2**21)}).only("error")


def test_members_never_choose_where_they_are_written(tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "IN_MEMORY_BYTES", 10)
    members = {"../../../../escaped.csv": FILE[:144], str(tmp_path / "absolute.csv"): FILE[144:]}
    assert_read_as(read(tmp_path, {"meter/a.zip": zipped(members)}), TRUTH)
    written = {path.name for path in tmp_path.rglob("*") if path.is_file()}
    assert written <= {"study.yml", "a.zip", "index.json", "entry.json", "part-0.parquet"}


def test_links_are_followed_but_not_in_circles(tmp_path):
    read(tmp_path, {"meter/notes.txt": "", "../elsewhere/a.csv": FILE})
    (tmp_path / "study/meter/linked").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "elsewhere/back").symlink_to(tmp_path / "study/meter")
    assert_read_as(read(tmp_path, {}), TRUTH)
    (tmp_path / "study/meter/gone.csv").symlink_to(tmp_path / "nowhere")
    assert "meter/gone.csv: It cannot be opened" in read(tmp_path, {}).only("error")


def test_the_download_that_runs_later_wins_a_conflict_on_any_clock(tmp_path):
    newer = as_file(TRUTH[48:144]).assign(timestamp=TRUTH["start"] + pd.Timedelta(minutes=30))
    newer.loc[[50, 51], "mw"] = 99
    result = read(tmp_path, {"meter/a_newer.csv": newer, "meter/b_older.csv": FILE[:96]})
    assert sorted(result.rows("reading_sources", "precedence", "file"))[-1][1] == "meter/a_newer.csv"
    assert result.only("warning").startswith(
        "meter/a_newer.csv: 'Alpha' is also in meter/b_older.csv for 48 half hours, and 2 differ, "
        "the first at 2024-01-13 00:00 standard time."
    )


def test_a_second_copy_is_noted_and_has_sources_of_its_own(tmp_path):
    result = read(tmp_path, {"meter/Alpha.csv": TRACE, "meter/Alpha (1).csv": TRACE})
    assert "counted once" in result.only("note")
    assert len(set(result.rows("reading_sources", "source_id"))) == 2


def test_a_whole_and_its_channel_are_not_added(tmp_path):
    assert "count it twice" in read(tmp_path, METER | {"meter/b.csv": FILE[:144].assign(channel="T1")}).only(
        "error"
    )


def test_the_later_row_wins_within_a_file(tmp_path):
    result = read(
        tmp_path, {"meter/a.csv": pd.concat([FILE[5:6].assign(mw=99), FILE, FILE[7:8].assign(mw=None)])}
    )
    assert_read_as(result, TRUTH)
    assert "at 1 stamp, the first 2024-01-12 03:00" in result.only("warning")


@pytest.mark.parametrize(
    "files",
    [
        {"meter/a.csv": FILE.assign(mw=FILE["mw"] * 1000)},
        {"meter/a.csv": FILE, "meter/b.csv": as_file(plain(["Alpha"], "2024-02-01")).eval("mw = mw / 1000")},
        {"meter/a.csv": FILE, "connection_points.csv": "connection_point,rating_mva\nAlpha,0.05\nBeta,70"},
    ],
)
def test_kilowatts_read_as_megawatts_are_suspected(tmp_path, files):
    assert any(
        "'Alpha' averages" in warning and "kW read as MW" in warning
        for warning in read(tmp_path, files).said("warning")
    )


def test_a_total_among_the_points_is_suspected(tmp_path):
    files = METER | {"meter/b.csv": TRACE.assign(connection_point="TOTAL")}
    assert "meter.system_series: TOTAL" in read(tmp_path, files).only("warning")
    assert "Did you mean 'TOTAL'?" in read(tmp_path, {}, meter={"system_series": "TOTL"}).only("error")


def owners(result):
    assert result.said("error") == []
    rows = result.rows("reading_sources", "role", "connection_point", "region", "channel")
    return sorted((row for row in rows if row[0] != "meter"), key=str)


def test_with_one_region_a_system_or_pv_series_needs_no_matching_name(tmp_path):
    files = {
        "system_demand/total.csv": TRACE.assign(region="Whole network"),
        "pv/rooftops.csv": TRACE,
        "embedded_generation/a.csv": pd.concat(
            TRACE.assign(connection_point="alpha", generator=name) for name in "GH"
        ),
    }
    assert owners(read(tmp_path, METER | files, region="NSW")) == [
        ("embedded", "Alpha", "NSW", "G"),
        ("embedded", "Alpha", "NSW", "H"),
        ("pv", None, "NSW", ""),
        ("system", None, "NSW", ""),
    ]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"pv/a.csv": TRACE.assign(connection_point="Alpah")}, "Did you mean 'Alpha'?"),
        ({"pv/Beta.csv": TRACE, "pv/Alpah.csv": TRACE}, "Did you mean 'Alpha'?"),
        ({"embedded_generation/Wind farm.csv": TRACE}, "unknown connection point"),
        (
            {
                "system_demand/a.csv": TRACE,
                "connection_points.csv": "connection_point,region\nAlpha,N\nBeta,S",
            },
            "regions are 'N', 'S'",
        ),
        ({"system_demand/a.csv": TRACE.assign(region="QLD1")}, "'QLD1' is an unknown region"),
    ],
)
def test_a_series_that_could_be_anyones_is_an_error(tmp_path, files, expected):
    assert expected in read(tmp_path, METER | files).only("error")


def test_a_fault_in_many_files_is_counted_not_listed(tmp_path):
    files = {f"meter/P{number}.csv": TRACE[:4].rename(columns={"mw": "load"}) for number in range(12)}
    warnings = read(tmp_path, files).said("warning")
    assert len(warnings) == 5
    assert "And 7 more" in warnings[-1]


def checked(study, **options):
    output = io.StringIO()
    return check_study(study, Console(file=output, width=100), **options), output.getvalue()


def test_check_says_what_it_understood_and_writes_nothing(tmp_path):
    file = FILE.drop(range(10, 46)).replace({"Alpha": "[red]Alpha[/b] :smile:"})
    read(tmp_path, {"meter/[bold].zip": zipped({"a.csv": file, "notes.txt": "Hello"})})
    before = sorted((tmp_path / "study").rglob("*"))
    status, output = checked(tmp_path / "study")
    assert status == 0
    assert (
        "meter/[bold].zip: a row a reading, MW, local time, interval ends, 30 min, 2024-01-12 to "
        "2024-01-14, 2 points" in output
    )
    assert any("[red]Alpha[/b] :smile:" in line and "75.0%" in line for line in output.splitlines())
    assert "notes.txt: no readings in it" in output
    assert sorted((tmp_path / "study").rglob("*")) == before


def test_check_exits_2_with_every_problem_as_json(tmp_path):
    read(tmp_path, METER | {"transfers.csv": "from_point,to_point,start_date,mw\nAlpha,[/x],soon,1"})
    status, output = checked(tmp_path / "study", as_json=True)
    report = json.loads(output)
    assert (status, report["ok"]) == (2, False)
    assert [(problem["file"], problem["line"]) for problem in report["problems"]] == [
        ("transfers.csv", 2)
    ] * 2
    assert [point["coverage"] for point in report["points"]] == [1, 1]
    assert checked(tmp_path / "study")[0] == checked(tmp_path / "absent")[0] == 2


def test_check_gives_market_days_their_own_dates(tmp_path):
    read(tmp_path, METER, meter={"clock": "market"})
    assert "2024-01-12 to 2024-01-14" in checked(tmp_path / "study")[1]
