"""Tables as dictionaries of arrays, which cost far less than frames when sliced for every series."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa

Columns = dict[str, np.ndarray]
SLOTS = 48


def to_columns(table: pa.Table) -> Columns:
    return {name: table[name].to_numpy() for name in table.column_names}


def rows_of(columns: Columns, rows: Any) -> Columns:
    return {name: values[rows] for name, values in columns.items()}


def runs(columns: Columns, *keys: str) -> Iterator[Columns]:
    """Each run of rows that agree on the keys.

    >>> [run["mw"].tolist() for run in runs({"year": np.array([1, 1, 2]), "mw": np.array([5, 6, 7])}, "year")]
    [[5, 6], [7]]
    """
    count = len(columns[keys[0]])
    is_new = np.any([columns[key][1:] != columns[key][:-1] for key in keys], axis=0)
    starts = [0, *(np.flatnonzero(is_new) + 1)] if count else []
    for start, end in zip(starts, [*starts[1:], count], strict=False):
        yield rows_of(columns, slice(start, end))


def stacked(parts: Iterable[Mapping[str, Any]], schema: pa.Schema) -> pa.Table:
    """One table from the parts' columns, with NaN as null."""
    parts = list(parts)
    if not parts:
        return schema.empty_table()
    arrays = []
    for field in schema:
        if pa.types.is_list(field.type):
            arrays.append(pa.array([row for part in parts for row in part[field.name]], field.type))
        else:
            values = np.concatenate([part[field.name] for part in parts])
            arrays.append(pa.array(values, from_pandas=True).cast(field.type))
    return pa.table(arrays, schema)


def day_grid(lists: pa.ChunkedArray) -> np.ndarray:
    """Lists of half hours as an array with a row a day, and NaN where a list is null or empty."""
    grid, first = np.full((len(lists), SLOTS), np.nan), 0
    for days in lists.chunks:
        is_whole = days.value_lengths().fill_null(0).to_numpy() == SLOTS
        own, first = grid[first : first + len(days)], first + len(days)
        own[is_whole] = days.flatten().to_numpy(zero_copy_only=False).reshape(-1, SLOTS)
    return grid
