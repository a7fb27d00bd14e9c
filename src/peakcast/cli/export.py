"""The command that copies a release's tables to a workbook or to CSV files."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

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
    to: Annotated[Path, typer.Option(help="A workbook, FILE.xlsx, or a folder for CSV files.")],
    output: Output = Path(),
    file_format: Annotated[
        Format | None, typer.Option("--format", help="By default, xlsx if --to ends in .xlsx, else csv.")
    ] = None,
    release: Annotated[str, typer.Option(help=NAMES)] = CURRENT,
    table: Annotated[
        list[str] | None, typer.Option(help="A table to export; repeat for more. By default, all.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Copy a release's tables to an Excel workbook or to CSV files."""
    from peakcast.publication.export import choose_tables, export_csv, export_workbook

    source = locate(output, release)
    tables = choose_tables(source, table or [])
    rows = {name: source.manifest["tables"][name] for name in tables}
    target = _target(to, file_format, source)

    def progress(name: str) -> None:
        if rows[name] >= LONG_TABLE_ROWS:
            err.print(f"Writing {name}, {rows[name]:,} rows")

    write = export_workbook if _is_workbook(target) else export_csv
    notes = write(source, tables, target, progress)
    if as_json:
        print_json({"release_id": source.id, "path": target, "tables": rows, "notes": notes})
        return
    count = f"{len(tables)} table{'s' * (len(tables) != 1)}"
    out.print(f"Wrote {count} of {source.id}, {sum(rows.values()):,} rows, to {target}", *notes, sep="\n")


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
