"""Copy a release's tables out, as one Excel workbook or a folder of CSV files."""

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from peakcast.problems import InputError, Problem, suggest
from peakcast.publication.disk import replacing
from peakcast.publication.releases import DATABASE, MANIFEST, Release
from peakcast.publication.workbook import Workbook

DICTIONARY = "dictionary"
LEADING_TABLES = ("fct_max_demand", "fct_system_demand", "fct_planning_range", "fct_capacity")
# A leading apostrophe is marked too, so that taking one off always gives the text back.
FORMULA_START = r"^(['\t\r\n]|[\s\pZ]*[=+\-@\x{FF1D}\x{FF0B}\x{FF0D}\x{FF20}])"
BYTE_ORDER_MARK = b"\xef\xbb\xbf"

Progress = Callable[[str], None]


def choose_tables(release: Release, names: Sequence[str]) -> list[str]:
    """The tables asked for, or all of them with the forecast first. They must match the manifest."""
    known = release.manifest["tables"]
    if unknown := [name for name in names if name not in known]:
        listed = f"It has {', '.join(sorted(known))}."
        raise InputError(
            Problem(release.id, f"There is no table '{name}'.", suggest(name, known) or listed)
            for name in unknown
        )
    everything = [*(name for name in LEADING_TABLES if name in known), *sorted(known, key=_facts_first)]
    chosen = list(dict.fromkeys(names or everything))
    needed = [DATABASE, *(release.table(name).name for name in chosen)]
    if damaged := [file for file in needed if not _is_as_published(release, file)]:
        message, remedy = "This file is missing or has changed.", "Restore it, or use another release."
        raise InputError(Problem(str(release.folder / file), message, remedy) for file in damaged)
    return chosen


def export_workbook(release: Release, tables: list[str], path: Path, progress: Progress) -> list[str]:
    """Returns what a reader must be told: tables that run over several sheets, and text that was cut."""
    check_target(release, path)
    if path.is_dir():
        raise InputError([Problem(str(path), "This is a folder.", "Name a file that ends in .xlsx.")])
    dictionary = column_dictionary(release, tables)
    with replacing(path) as draft, Workbook(draft, release.manifest) as workbook:
        for name in tables:
            progress(name)
            description = dictionary.filter(pc.field("table_name") == name)["table_description"][0].as_py()
            workbook.add_table(name, description, release.read(name))
        columns = dictionary.drop_columns(["release_id", "table_description"])
        workbook.add_table(DICTIONARY, "What each column of each table means.", columns)
    return workbook.notes


def export_csv(release: Release, tables: list[str], folder: Path, progress: Progress) -> list[str]:
    """Returns what a reader must be told: how many cells were marked as text."""
    check_target(release, folder)
    if folder.exists() and not folder.is_dir():
        raise InputError([Problem(str(folder), "This is a file.", "Name a folder for the CSV files.")])
    marked = 0
    for name in tables:
        progress(name)
        marked += _write_csv(release.read(name), folder / f"{name}.csv")
    _write_csv(column_dictionary(release, tables), folder / f"{DICTIONARY}.csv")
    note = f"{marked:,} text cells have a leading apostrophe, so that no spreadsheet runs them as formulas."
    return [note] if marked else []


def as_plain_text(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """Put an apostrophe before text that a spreadsheet would run.

    >>> as_plain_text(pa.chunked_array([["=1+1", " @x", "A-1", "'Tis", None]])).to_pylist()
    ["'=1+1", "' @x", 'A-1', "''Tis", None]
    """
    is_risky = pc.match_substring_regex(cells, FORMULA_START)
    return pc.if_else(is_risky, pc.utf8_replace_slice(cells, 0, 0, "'"), cells)


def _write_csv(table: pa.Table, path: Path) -> int:
    marked = 0
    for position, field in enumerate(table.schema):
        cells = table[position]
        if pa.types.is_string(field.type):
            plain = as_plain_text(cells)
            marked += pc.sum(pc.not_equal(plain, cells), min_count=0).as_py()
            table = table.set_column(position, field.name, plain)
        elif pa.types.is_timestamp(field.type):
            table = table.set_column(position, field.name, cells.cast(pa.timestamp("s")))
    with replacing(path) as draft, draft.open("wb") as file:
        # Without the mark, Excel reads UTF-8 in the local code page.
        file.write(BYTE_ORDER_MARK)
        csv.write_csv(table, file)
    return marked


def column_dictionary(release: Release, tables: list[str]) -> pa.Table:
    """Descriptions come from the release itself, which an older version may have written."""
    with duckdb.connect(release.folder / DATABASE, read_only=True) as database:
        return database.sql(
            """
            select $release as release_id, table_name, tables.comment as table_description,
                column_name, lower(data_type) as data_type, columns.comment as description
            from duckdb_columns() as columns
            inner join duckdb_tables() as tables using (table_oid, table_name)
            where list_contains($tables, table_name)
            order by list_position($tables, table_name), column_index
            """,
            params={"release": release.id, "tables": tables},
        ).to_arrow_table()


def _is_as_published(release: Release, name: str) -> bool:
    if not (release.folder / name).is_file():
        return False
    with (release.folder / name).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == release.manifest["files"][name]


def _facts_first(name: str) -> tuple[bool, str]:
    return name.startswith("dim_"), name


def check_target(release: Release, target: Path) -> None:
    """Nothing may be added to this release, to any other, or to the folder that holds them."""
    resolved = target.resolve()
    for folder in (resolved, *resolved.parents):
        is_release = (folder / MANIFEST).is_file() and (folder / DATABASE).is_file()
        if is_release or (folder.name == "releases" and folder == release.folder.resolve().parent):
            remedy = "Choose a place outside them."
            raise InputError([Problem(str(target), "Releases are never changed.", remedy)])
