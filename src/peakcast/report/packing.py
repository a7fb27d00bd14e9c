"""Tables as compressed JSON, column by column, with a block for each point so that it is read on demand."""

import base64
import json
import zlib
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

POINT = "connection_point"
# Two more digits than a page shows of most numbers. Fewer digits make a much smaller file.
SIGNIFICANT_DIGITS = 5
MAX_DECIMALS = 6
COMPRESSION_LEVEL = 5
# Uncompressed, a point's text is most of a megabyte.
POINTS_AT_ONCE = 64


def pack_study(about: dict[str, Any], tables: dict[str, pa.Table]) -> str:
    encoded = {name: _objects(table, np.array([0, len(table)]))[0] for name, table in tables.items()}
    return _block(_object({"about": json.dumps(about), "tables": _object(encoded)}))


def pack_points(names: list[str], tables: dict[str, pa.Table]) -> list[str]:
    """One block for each name, in order."""
    known = pa.array(names, pa.string())
    rows = {name: _rows_by_point(table, known) for name, table in tables.items()}

    def pack(first: int) -> list[str]:
        parts = []
        for name, (order, offsets) in rows.items():
            own = offsets[first : first + POINTS_AT_ONCE + 1]
            parts.append(
                _objects(_rows_at(tables[name].drop_columns(POINT), order[own[0] : own[-1]]), own - own[0])
            )
        return [_block(_object(dict(zip(tables, each, strict=True)))) for each in zip(*parts, strict=True)]

    # Arrow and zlib both release the interpreter's lock.
    with ThreadPoolExecutor(min(pa.cpu_count(), 4)) as pool:
        return [block for blocks in pool.map(pack, range(0, len(names), POINTS_AT_ONCE)) for block in blocks]


def shorten(values: np.ndarray) -> np.ndarray:
    """Round to a few significant digits, but never to fewer than one decimal place.

    >>> shorten(np.array([12.3456789, 85123.456, -0.00123456, 1e-13])).tolist()
    [12.346, 85123.5, -0.001235, 0.0]
    """
    with np.errstate(divide="ignore"):
        decimals = SIGNIFICANT_DIGITS - 1 - np.floor(np.log10(np.abs(values)))
    scale = 10.0 ** np.clip(decimals, 1, MAX_DECIMALS)
    return np.round(values * scale) / scale + 0.0


def _rows_by_point(table: pa.Table, names: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """The rows' numbers in the order of the names, and where each name's begin."""
    positions = pc.index_in(table[POINT], names).fill_null(len(names)).to_numpy()
    order = np.argsort(positions, kind="stable")
    return order.astype(np.int32), np.searchsorted(positions[order], np.arange(len(names) + 1))


def _rows_at(table: pa.Table, rows: np.ndarray) -> pa.Table:
    """`take` joins a table's chunks first, so it is given only the stretch that it needs."""
    first, last = (rows.min(), rows.max()) if len(rows) else (0, -1)
    return table.slice(first, last + 1 - first).take(rows - first)


def _objects(table: pa.Table, offsets: np.ndarray) -> list[str]:
    """A JSON object of columns for each run of rows between two offsets."""
    starts = pa.array(offsets, pa.int32())
    columns = {
        name: pc.binary_join(pa.ListArray.from_arrays(starts, _literals(table[name])), ",").to_pylist()
        for name in table.column_names
    }
    return [
        _object({name: f"[{runs[position]}]" for name, runs in columns.items()})
        for position in range(len(offsets) - 1)
    ]


def _literals(column: pa.ChunkedArray) -> pa.Array:
    """Each value as JSON. Most columns repeat themselves, so each distinct value is written once."""
    plain = column.cast(pa.string()) if pa.types.is_dictionary(column.type) else column
    encoded = plain.combine_chunks().dictionary_encode()
    distinct = encoded.dictionary
    if pa.types.is_floating(distinct.type):
        numbers = distinct.to_numpy()
        is_finite = np.isfinite(numbers)
        literals = pa.array(shorten(np.where(is_finite, numbers, 0)), mask=~is_finite).cast(pa.string())
    else:
        literals = pa.array([json.dumps(value, default=str) for value in distinct.to_pylist()], pa.string())
    return literals.take(encoded.indices).fill_null("null")


def _object(members: dict[str, str]) -> str:
    """The keys are table and column names, which need no escaping; the values are JSON already."""
    return "{" + ",".join(f'"{key}":{value}' for key, value in members.items()) + "}"


def _block(document: str) -> str:
    """Base64 has no character that means anything in HTML, so no name can break out of its block."""
    return base64.b64encode(zlib.compress(document.encode(), COMPRESSION_LEVEL)).decode()
