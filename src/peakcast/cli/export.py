"""The command that copies a release's tables to a workbook, to CSV files or to PostgreSQL."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from peakcast import postgres
from peakcast.cli.releases import NAMES, Output
from peakcast.cli.studies import AsJson
from peakcast.cli.terminal import err, out, print_json
from peakcast.problems import InputError, Problem
from peakcast.publication.releases import CURRENT, Release, locate

# A workbook takes a few seconds for each table of this many rows.
LONG_TABLE_ROWS = 20_000


class Format(StrEnum):
    XLSX = "xlsx"
    CSV = "csv"


def export(
    to: Annotated[
        str, typer.Option(help="FILE.xlsx, a folder for CSV files, or postgresql://user@host/database.")
    ],
    output: Output = Path(),
    file_format: Annotated[
        Format | None, typer.Option("--format", help="By default, xlsx if --to ends in .xlsx, else csv.")
    ] = None,
    release: Annotated[str, typer.Option(help=NAMES)] = CURRENT,
    table: Annotated[
        list[str] | None, typer.Option(help="A table to export; repeat for more. By default, all.")
    ] = None,
    schema: Annotated[str | None, typer.Option(help="The schema in PostgreSQL. Default: peakcast.")] = None,
    planning_table: Annotated[
        bool,
        typer.Option("--planning-table", help="Write the yearly planning workbook in place of the tables."),
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Copy a release's tables to an Excel workbook, to CSV files or to PostgreSQL."""
    from peakcast.publication.export import choose_tables, export_csv, export_workbook
    from peakcast.publication.postgres_export import export_postgres

    _check_options(output, postgres.is_address(to), file_format, schema)
    source = locate(output, release)
    if planning_table:
        _export_planning_table(source, to, is_plain=not table and file_format != Format.CSV, as_json=as_json)
        return
    tables = choose_tables(source, table or [])
    rows = {name: source.manifest["tables"][name] for name in tables}

    def progress(name: str) -> None:
        if rows.get(name, 0) >= LONG_TABLE_ROWS:
            err.print(f"Writing {name}, {rows[name]:,} rows")

    if postgres.is_address(to):
        notes = export_postgres(
            source, tables, to, postgres.DEFAULT_SCHEMA if schema is None else schema, progress
        )
        target = postgres.without_secrets(to)
    else:
        path = _target(Path(to), file_format, source)
        write = export_workbook if _is_workbook(path) else export_csv
        notes, target = write(source, tables, path, progress), str(path)
    if as_json:
        print_json({"release_id": source.id, "path": target, "tables": rows, "notes": notes})
        return
    count = f"{len(tables)} table{'s' * (len(tables) != 1)}"
    out.print(f"Wrote {count} of {source.id}, {sum(rows.values()):,} rows, to {target}", *notes, sep="\n")


def _export_planning_table(source: Release, to: str, is_plain: bool, as_json: bool) -> None:
    from peakcast.publication.planning_table import export_planning_table

    if not is_plain or postgres.is_address(to) or not _is_workbook(Path(to)) or Path(to).is_dir():
        remedy = "Give --to FILE.xlsx, with no --table or --format."
        raise InputError([Problem("--planning-table", "The planning table is one workbook.", remedy)])
    notes = export_planning_table(source, Path(to))
    if as_json:
        print_json({"release_id": source.id, "path": to, "notes": notes})
    else:
        out.print(f"Wrote the planning table of {source.id} to {to}", *notes, sep="\n")


def _check_options(output: Path, is_database: bool, file_format: Format | None, schema: str | None) -> None:
    if postgres.is_address(str(output)):
        raise InputError(
            [Problem("OUTPUT", "This is an address, not an output folder.", "Put it after --to.")]
        )
    if is_database and file_format:
        raise InputError([Problem("--format", "A database has no file format.", "Leave it out.")])
    if schema is not None and not is_database:
        raise InputError([Problem("--schema", "Files have no schema.", "Give --to a postgresql:// address.")])


def _is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def _target(to: Path, file_format: Format | None, release: Release) -> Path:
    if _is_workbook(to):
        if file_format == Format.CSV:
            raise InputError([Problem(str(to), "CSV files go in a folder.", "Name one, or drop --format.")])
        return to
    if to.suffix.lower() in {".csv", ".xls", ".xlsm", ".ods"} and not to.is_dir():
        remedy = "Name FILE.xlsx for a workbook, or a folder for CSV files."
        raise InputError([Problem(str(to), f"An export is not one {to.suffix} file.", remedy)])
    return to / f"forecast_{release.id}.xlsx" if file_format == Format.XLSX else to
