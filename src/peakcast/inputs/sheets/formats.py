"""Choose by its first bytes, never by its name, how a file is opened."""

from collections.abc import Iterator
from pathlib import Path

from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.databases import database_sheets, parquet_sheet
from peakcast.inputs.sheets.delimited import TextSheet
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.inputs.sheets.workbooks import workbook_sheets
from peakcast.problems import InputError, Problem

OTHER_FORMATS = {
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"SQLite format": "a SQLite database",
    b"%PDF": "a PDF document",
    b"<!doctype html": "a web page, perhaps from a download that failed",
    b"<html": "a web page, perhaps from a download that failed",
    b"version https://git-lfs": "a Git LFS pointer, not the data itself",
}


def open_sheets(member: Member, options: Options, scratch: Path) -> Iterator[Sheet]:
    start = member.start
    others = [kind for mark, kind in OTHER_FORMATS.items() if start.lstrip().lower().startswith(mark.lower())]
    if start[257:263] in (b"ustar\x00", b"ustar "):
        others = ["a tar archive"]
    if others:
        remedy = "Supply the data as CSV, Excel or Parquet, zipped or not."
        raise InputError([Problem(member.file, f"The file is {others[0]}.", remedy)])
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from workbook_sheets(member, options)
    elif start.startswith(b"PAR1"):
        yield parquet_sheet(member, options)
    elif member.is_database:
        yield from database_sheets(member, options, scratch)
    else:
        yield TextSheet(member, options)
