"""Work and messages grow no faster than the files. benchmarks/many_files.py has the times."""

import io

import pyarrow.parquet as pq
from input_studies import as_file, assert_read_as, plain, read, zipped
from rich.console import Console

from peakcast.inputs.check import check_study
from peakcast.inputs.store import bundles, parquet


def test_copies_are_each_read_once_and_compared_with_the_file_that_wins(tmp_path, monkeypatch):
    reads, columns = [], parquet.PartReader.columns
    monkeypatch.setattr(parquet.PartReader, "columns", lambda *given: reads.append(1) or columns(*given))
    truth = as_file(plain(["O'Neil's"], days=1))
    result = read(
        tmp_path, {f"meter/it's copy {n:02}.csv": truth.assign(mw=truth["mw"] + n) for n in range(40)}
    )
    assert len(reads) == 40
    warnings = result.said("warning")
    assert len(warnings) == 5 and "And 34 more" in warnings[-1]
    assert all(text.startswith("meter/it's copy 39.csv") and "48 differ" in text for text in warnings)


def test_short_series_share_row_groups_and_are_found_again(tmp_path, monkeypatch):
    monkeypatch.setattr(parquet, "GROUP_ROWS", 100)
    monkeypatch.setattr(parquet, "GROUP_LIMIT", 64)
    truth = plain(days=5)
    days = {f"{day}.csv": as_file(rows) for day, rows in truth.groupby(truth["start"].dt.date)}
    result = read(tmp_path, {"meter/days.zip": zipped(days)})
    assert_read_as(result, truth)
    assert pq.ParquetFile(*result.inputs.reading_files).num_row_groups == 10
    reader, sources = parquet.PartReader(), sorted(result.inputs.sources, key=lambda one: one.name)
    assert [mw for one in sources for mw in reader.readings(one.part, one.source).mw] == list(truth["mw"])


def test_check_sums_up_files_and_warnings_that_are_alike(tmp_path):
    truth = plain(["Alpha"], days=30)
    days = truth.groupby(truth["start"].dt.date)
    read(tmp_path, {f"meter/{day}.csv": as_file(rows).rename(columns={"mw": "load"}) for day, rows in days})
    console = Console(file=io.StringIO())
    check_study(tmp_path / "study", console)
    printed = console.file.getvalue()
    assert "2024-01-12.csv and 29 more like it" in printed and "2024-01-12 to 2024-02-10" in printed
    assert printed.count("MW is assumed") == 5 and "And 25 more like this" in printed


def test_many_small_parts_reach_sql_as_a_few_files_of_which_an_edit_changes_few(tmp_path, monkeypatch):
    monkeypatch.setattr(bundles, "MOST_SMALL_PARTS", 10)
    truth = plain(["Alpha"], days=60)
    files = {f"meter/{day}.csv": as_file(rows) for day, rows in truth.groupby(truth["start"].dt.date)}
    before = read(tmp_path, files)
    assert_read_as(before, truth)
    assert len(before.inputs.reading_files) <= 16
    truth.loc[0, "mw"] = 99
    before.inputs.reading_files[0].write_bytes(b"damaged")
    after = read(tmp_path, {"meter/2024-01-12.csv": as_file(truth[:48])})
    assert_read_as(after, truth)
    assert len(set(after.inputs.reading_files) - set(before.inputs.reading_files)) in (1, 2)
    assert sorted((tmp_path / "cache/bundles").iterdir()) == after.inputs.reading_files
