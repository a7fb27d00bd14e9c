"""Tables whose columns already have types: Parquet files and DuckDB databases."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from peakcast.inputs.cells.distinct import as_text
from peakcast.inputs.files.members import Member
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.sheet import BLOCK_CELLS, Block, Header, Row, Sheet
from peakcast.inputs.sheets.workbooks import cell_text
from peakcast.problems import InputError, Problem
from peakcast.text.names import listed, name_key, quoted

Batches = Callable[[], Iterator[pa.RecordBatch]]
TEXT_BATCH_ROWS = 256


class TypedSheet(Sheet):
    """Rows are numbered as if the column names were line 1."""

    def __init__(self, file: str, options: Options, tab: str, names: list[str], batches: Batches) -> None:
        super().__init__(file, options, tab)
        self.names, self.batches = names, batches

    def _blocks(self) -> Iterator[Block]:
        line = 2
        try:
            for batch in self.batches():
                batch.validate(full=True)
                columns = [
                    column.dictionary_decode() if pa.types.is_dictionary(column.type) else column
                    for column in batch.columns
                ]
                yield Block(columns, np.arange(line, line + len(batch)))
                line += len(batch)
        except (pa.ArrowException, duckdb.Error, OSError) as error:
            self.refuse(f"The table cannot be read: {quoted(error, 150)}.", "Export it again.")

    def rows(self) -> Iterator[Row]:
        yield 1, self.names
        for block in self._blocks():
            for start in range(0, len(block), TEXT_BATCH_ROWS):
                texts = [_texts(column[start : start + TEXT_BATCH_ROWS]) for column in block.columns]
                for line, *cells in zip(block.lines[start:].tolist(), *texts, strict=False):
                    if any(cells):
                        yield line, cells

    def blocks(self, header: Header) -> Iterator[Block]:
        return self._blocks() if header.line == 1 else super().blocks(header)


def _texts(column: pa.Array) -> list[str]:
    cells = as_text(column).to_pylist()
    if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
        return [cell_text(float(cell)) if cell not in ("", "nan") else "" for cell in cells]
    return list(cells)


def parquet_sheet(member: Member, options: Options) -> Sheet:
    def batches() -> Iterator[pa.RecordBatch]:
        with member.open() as stream:
            rows = max(1, BLOCK_CELLS // max(1, len(names)))
            yield from pq.ParquetFile(stream, pre_buffer=False).iter_batches(rows, use_threads=False)

    try:
        with member.open() as stream:
            names = pq.ParquetFile(stream).schema_arrow.names
    except (pa.ArrowException, OSError, ValueError):
        problem = Problem(member.file, "The Parquet file is damaged or cut short.", "Export it again.")
        raise InputError([problem]) from None
    return TypedSheet(member.file, options, "", names, batches)


def database_sheets(member: Member, options: Options, scratch: Path) -> Iterator[Sheet]:
    """The tables of a DuckDB database, or the one table or view that the settings name.

    It is opened read-only, and its views may not reach other files, whose changes would go unseen.
    """
    config = {"autoinstall_known_extensions": "false", "temp_directory": str(scratch)}
    with member.on_disk(scratch) as path, duckdb.connect(config=dict(config)) as connection:
        try:
            literal = str(path).replace("'", "''")
            connection.execute(f"attach '{literal}' as own (type duckdb, read_only)")
            connection.execute("set enable_external_access = false")
            found = connection.execute(
                "select table_schema, table_name, table_type from information_schema.tables "
                "where table_catalog = 'own' order by all"
            ).fetchall()
            for schema, table in _chosen(found, member.file, options):
                query = f"select * from own.{_identifier(schema)}.{_identifier(table)}"
                names = [column[0] for column in connection.execute(f"{query} limit 0").description]
                batches = partial(_query_batches, connection, query, len(names))
                yield TypedSheet(member.file, options, table, names, batches)
        except duckdb.Error as error:
            message = f"The database cannot be read: {quoted(error, 200)}."
            remedy = "Close any program that is writing to it, or export the table as Parquet."
            raise InputError([Problem(member.file, message, remedy)]) from None


def _chosen(found: list[tuple[str, ...]], file: str, options: Options) -> list[tuple[str, str]]:
    if options.table is None:
        tables = [(schema, table) for schema, table, kind in found if kind != "VIEW"]
    else:
        tables = [
            (schema, table)
            for schema, table, _ in found
            if name_key(options.table) in (name_key(table), name_key(f"{schema}.{table}"))
        ]
    if not tables:
        message = f"The database has no table {quoted(options.table) if options.table else 'to read'}."
        remedy = f"Set `{options.section}.table` to one of: {listed([row[1] for row in found], 20)}."
        raise InputError([Problem(file, message, remedy if found else "Remove it.")])
    return tables


def _query_batches(connection: duckdb.DuckDBPyConnection, query: str, width: int) -> Iterator[pa.RecordBatch]:
    with connection.cursor() as cursor:
        batches: Any = cursor.sql(query).to_arrow_reader(max(1, BLOCK_CELLS // width))
        yield from batches


def _identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
