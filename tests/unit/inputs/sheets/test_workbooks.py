"""Cells that a spreadsheet shows but does not store as they look: errors and merged cells."""

import io

import pytest
import xlsxwriter
from input_studies import as_file, plain, read

METER = {"meter/a.csv": as_file(plain())}
HEADINGS = ["connection_point", "start_date", "mw", "probability"]


def block_loads(edit):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:D1", "Block loads")
        sheet.write_row("A2", HEADINGS)
        for line, mw in ((3, 4), (4, 5), (5, 6)):
            sheet.write_row(f"B{line}", [f"202{line}-07-01", mw])
        sheet.merge_range("A3:A4", "Alpha")
        sheet.write("A5", "Beta")
        edit(sheet)
    return METER | {"block_loads.xlsx": buffer.getvalue()}


def test_a_merged_cell_is_the_value_of_each_of_its_rows(tmp_path):
    def merge(sheet):
        sheet.merge_range("D4:D5", "")
        sheet.write_number("D4", 0.25)
        sheet.write_number("D3", 1)

    result = read(tmp_path, block_loads(merge))
    assert result.rows("block_loads", "connection_point", "mw", "probability") == [
        ("Alpha", 4, 1),
        ("Alpha", 5, 0.25),
        ("Beta", 6, 0.25),
    ]
    assert result.inputs.problems == []


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#DIV/0!", "#NAME?"])
def test_an_error_is_not_a_blank(tmp_path, error):
    result = read(tmp_path, block_loads(lambda sheet: sheet.write_formula("D4", "=NA()", None, error)))
    assert result.only("error").startswith(f"block_loads.xlsx, line 4: '{error}' in column 'probability'")


def test_nor_is_it_in_a_csv(tmp_path):
    result = read(tmp_path, METER | {"block_loads.csv": ",".join(HEADINGS) + "\nAlpha,2025-07-01,4,#N/A"})
    assert "'#N/A' in column 'probability'" in result.only("error")
