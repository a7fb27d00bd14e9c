"""Give a Python model's result fixed column types, even when it has no rows."""

from collections.abc import Mapping

import pandas as pd
import pyarrow as pa

TYPES = {
    "text": pa.string(),
    "integer": pa.int32(),
    "bigint": pa.int64(),
    "double": pa.float64(),
    "doubles": pa.list_(pa.float64()),
    "boolean": pa.bool_(),
    "date": pa.date32(),
    "timestamp": pa.timestamp("us"),
}


def typed_table(frame: pd.DataFrame, columns: Mapping[str, str]) -> pa.Table:
    """The named columns in order, each of its type in `TYPES`, with NaN as null.

    >>> typed_table(pd.DataFrame(), {"year": "integer"}).schema.types
    [DataType(int32)]
    """
    arrays = {}
    for name, kind in columns.items():
        if len(frame) == 0 or frame[name].isna().all():
            arrays[name] = pa.nulls(len(frame), TYPES[kind])
        else:
            arrays[name] = pa.array(frame[name], from_pandas=True).cast(TYPES[kind])
    return pa.table(arrays)
