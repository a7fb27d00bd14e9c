"""`peakcast export`, read back with other libraries than those that wrote it."""

import csv
import json
import zipfile
from datetime import date, datetime

import pyarrow as pa
import pytest
from edited_releases import HOSTILE_POINTS, HOSTILE_TITLE, edited_release, hostile_release
from pyarrow import parquet
from python_calamine import CalamineWorkbook
from studies import peakcast
from typer.testing import CliRunner

from peakcast.cli.app import app
from peakcast.problems import InputError
from peakcast.publication import workbook
from peakcast.publication.releases import Release


def export(*arguments):
    result = CliRunner().invoke(app, ["export", *map(str, arguments), "--json"], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def sheets(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def as_excel_holds(value):
    """Excel has sixteen digits, no empty text, and one type for a date and its midnight."""
    if isinstance(value, float):
        return float(f"{value:.16G}")
    if isinstance(value, date) and not isinstance(value, datetime):
        return datetime(value.year, value.month, value.day)
    return "" if value is None else value


@pytest.fixture(scope="module")
def hostile(demo, tmp_path_factory):
    return hostile_release(demo.release, tmp_path_factory.mktemp("hostile"))


def test_a_workbook_holds_every_cell_of_every_table(small, tmp_path):
    result = peakcast("export", small.out, "--to", tmp_path / "new" / "forecast.xlsx")
    assert (result.returncode, result.stderr) == (0, "")
    book = sheets(tmp_path / "new" / "forecast.xlsx")
    tables = {path.stem: parquet.read_table(path) for path in small.release.glob("*.parquet")}
    assert list(book)[:2] == ["contents", "fct_max_demand"]
    assert set(book) == {"contents", "dictionary", *tables}
    for name, table in tables.items():
        head, *rows = book[name]
        assert head == table.column_names
        expected = [[as_excel_holds(value) for value in row.values()] for row in table.to_pylist()]
        assert [[as_excel_holds(value) for value in row] for row in rows] == expected, name
    described = {(table, column) for table, column, _, description in book["dictionary"][1:] if description}
    assert described == {(name, column) for name, table in tables.items() for column in table.column_names}


def test_csv_keeps_every_digit(demo, tmp_path):
    export(demo.out, "--to", tmp_path, "--table", "fct_waterfall", "--table", "fct_normalised_demand")
    assert {path.name for path in tmp_path.iterdir()} == {
        "dictionary.csv",
        "fct_waterfall.csv",
        "fct_normalised_demand.csv",
    }
    expected = parquet.read_table(demo.release / "fct_waterfall.parquet")["pv_mw"].to_pylist()
    assert min(expected) < 0
    assert [float(row["pv_mw"]) for row in csv_rows(tmp_path / "fct_waterfall.csv")] == expected
    times = parquet.read_table(demo.release / "fct_normalised_demand.parquet")["metered_peak_at"].to_pylist()
    assert [row["metered_peak_at"] for row in csv_rows(tmp_path / "fct_normalised_demand.csv")] == list(
        map(str, times)
    )


def test_hostile_names_are_text_in_a_workbook(hostile, tmp_path):
    export(hostile, "--to", tmp_path / "points.xlsx", "--table", "dim_connection_point")
    book = sheets(tmp_path / "points.xlsx")
    assert book["contents"][0][0] == HOSTILE_TITLE
    assert {row[0] for row in book["dim_connection_point"]} >= set(HOSTILE_POINTS.values())
    with zipfile.ZipFile(tmp_path / "points.xlsx") as archive:
        xml = archive.read("xl/worksheets/sheet2.xml").decode()
    assert "=1+1" in xml
    assert "<f" not in xml
    assert "<hyperlink" not in xml


def test_hostile_names_are_text_in_csv(hostile, tmp_path):
    result = export(hostile, "--to", tmp_path, "--table", "dim_connection_point")
    names = {row["connection_point"] for row in csv_rows(tmp_path / "dim_connection_point.csv")}
    assert {name for name in names if name.startswith("'")} == {"'=1+1", "'@SUM(A1:A9)"}
    assert {name.removeprefix("'") for name in names} >= set(HOSTILE_POINTS.values())
    assert result["notes"][0].startswith("2 text cells")


@pytest.mark.parametrize("sheets_needed", [1, 3])
def test_a_long_table_continues_on_further_sheets(demo, tmp_path, monkeypatch, sheets_needed):
    years = parquet.read_table(demo.release / "dim_season_year.parquet")["year"].to_pylist()
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", len(years) if sheets_needed == 1 else len(years) // 2 - 1)
    result = export(demo.out, "--to", tmp_path / "years.xlsx", "--table", "dim_season_year")
    parts = [
        rows for name, rows in sheets(tmp_path / "years.xlsx").items() if name.startswith("dim_season_year")
    ]
    assert [rows[0][1] for rows in parts] == ["year"] * sheets_needed
    assert [row[1] for rows in parts for row in rows[1:]] == years
    assert any("fills 3 sheets" in note for note in result["notes"]) == (sheets_needed == 3)


def test_text_too_long_for_a_cell_is_reported(demo, tmp_path):
    def lengthen(name, table):
        return (
            pa.Table.from_pylist([{"reason": "x" * 40_000}], table.schema)
            if name == "fct_overrides"
            else table
        )

    release = edited_release(demo.release, tmp_path, lengthen)
    (note,) = export(release, "--to", tmp_path / "long.xlsx", "--table", "fct_overrides")["notes"]
    assert note.startswith("fct_overrides, row 2: reason was cut")


def test_a_folder_takes_a_workbook_named_for_the_release(demo, tmp_path):
    export(demo.out, "--to", tmp_path, "--format", "xlsx", "--release", "1", "--table", "fct_overrides")
    assert [path.name for path in tmp_path.iterdir()] == [f"forecast_{demo.release.resolve().name}.xlsx"]


@pytest.mark.parametrize(
    "place", ["current/a.xlsx", "current/csv", "current", "releases/0002_csv", "../link/a.xlsx"]
)
def test_nothing_is_written_inside_a_release(hostile, place):
    published = hostile.parents[1]
    if not (link := published.parent / "link").exists():
        link.symlink_to(hostile)
    with pytest.raises(InputError, match="Releases are never changed"):
        export(published, "--to", published / place)
    assert Release(hostile).verify() == []
    assert list(hostile.parent.iterdir()) == [hostile]


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        ("a.xlsx", ["--table", "fct_max_demnd"], "Did you mean 'fct_max_demand'"),
        ("a.xlsx", ["--release", "99"], "There is no release '99'"),
        ("a.xlsx", ["--format", "csv"], "CSV files go in a folder"),
        ("a.csv", [], "a folder for CSV files"),
        ("notes", [], "This is a file"),
        ("folder.xlsx", [], "This is a folder"),
    ],
)
def test_a_wrong_request_says_what_to_do_and_writes_nothing(demo, tmp_path, target, options, message):
    (tmp_path / "notes").write_text("kept")
    (tmp_path / "folder.xlsx").mkdir()
    with pytest.raises(InputError, match=message):
        export(demo.out, "--to", tmp_path / target, *options)
    assert {path.name for path in tmp_path.rglob("*")} == {"notes", "folder.xlsx"}


def test_a_changed_table_is_not_exported(demo, tmp_path):
    release = edited_release(demo.release, tmp_path, lambda _, table: table.slice(0, 0))
    (release / "fct_capacity.parquet").write_bytes(b"damaged")
    with pytest.raises(InputError, match=r"fct_capacity\.parquet: This file is missing or has changed"):
        export(release, "--to", tmp_path / "csv")
    assert export(release, "--to", tmp_path / "csv", "--table", "fct_review")["tables"] == {"fct_review": 0}


def test_a_failed_export_leaves_the_old_file(demo, tmp_path, monkeypatch):
    def fail(*_):
        raise OSError("No space left on device")

    (tmp_path / "a.xlsx").write_text("last month's")
    monkeypatch.setattr(workbook.Workbook, "add_table", fail)
    with pytest.raises(OSError, match="No space"):
        export(demo.out, "--to", tmp_path / "a.xlsx")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.xlsx", "last month's")]
