"""Choose by its first bytes, never by its name, how a file is opened."""

import re
from collections.abc import Iterator
from pathlib import Path

from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.databases import database_sheets, parquet_sheet
from peakcast.inputs.sheets.delimited import TextSheet
from peakcast.inputs.sheets.documents import json_tree, xml_tree
from peakcast.inputs.sheets.fixed_width import DLY_LINE, dly_sheet
from peakcast.inputs.sheets.records import record_sheets
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.inputs.sheets.web_tables import web_sheets
from peakcast.inputs.sheets.workbooks import workbook_sheets
from peakcast.inputs.sheets.xml_formats import xml_sheets
from peakcast.problems import InputError, Problem
from peakcast.text.decoding import wide_encoding

OTHER_FORMATS = {
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"SQLite format": "a SQLite database",
    b"%PDF": "a PDF document",
    b"version https://git-lfs": "a Git LFS pointer, not the data itself",
}
WEB_PAGE = re.compile(
    r"\s*(<(\?xml|!--)[^>]*>\s*)*<(!doctype html|html|head|meta|body|table|style|div|h\d)\b", re.IGNORECASE
)
XML = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|[\w:.-]+(\s+[\w:]+ ?=|>\s*<))")
JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[\]{])')


def open_sheets(member: Member, options: Options, scratch: Path) -> Iterator[Sheet]:
    start = member.start
    text = start.decode(wide_encoding(start) or "utf-8-sig", errors="replace")
    others = [kind for mark, kind in OTHER_FORMATS.items() if start.lstrip().lower().startswith(mark.lower())]
    if others:
        remedy = "Supply the data as CSV, Excel or Parquet, zipped or not."
        raise InputError([Problem(member.file, f"The file is {others[0]}.", remedy)])
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from workbook_sheets(member, options)
    elif start.startswith(b"PAR1"):
        yield parquet_sheet(member, options)
    elif member.is_database:
        yield from database_sheets(member, options, scratch)
    elif WEB_PAGE.match(text):
        yield from web_sheets(member, options)
    elif XML.match(text):
        yield from xml_sheets(xml_tree(member, options), member.file, options)
    elif JSON.match(text):
        yield from record_sheets(json_tree(member, options), member.file, options)
    elif DLY_LINE.match(text.lstrip("\r\n")):
        yield dly_sheet(TextSheet(member, options))
    else:
        yield TextSheet(member, options)
