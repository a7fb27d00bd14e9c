"""The typed tables that reading a study yields."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import pyarrow as pa

from peakcast.inputs.files.members import FileRecord
from peakcast.inputs.network.assignment import Assigned
from peakcast.inputs.registers.rules import Row
from peakcast.inputs.registers.specs import TableSpec
from peakcast.problems import Problem
from peakcast.tables import TYPES

TEXT, INTEGER, BIG, BOOLEAN, STAMP = pa.string(), pa.int32(), pa.int64(), pa.bool_(), pa.timestamp("us")
ADDED_COLUMNS = {
    "connection_points": dict.fromkeys(["is_registered", "is_summed"], BOOLEAN)
    | dict.fromkeys(["ancestors", "suppliers", "summed_in"], pa.list_(TEXT)),
    "profiles": {"half_hour": INTEGER},
    "drivers": {"driver": TEXT, "value": pa.float64()},
    "past_outlooks": {"driver": TEXT, "value": pa.float64()},
}
SOURCES = {
    "source_id": BIG,
    **dict.fromkeys(
        ["role", "connection_point", "region", "channel", "clock", "file", "layout", "unit"], TEXT
    ),
    "precedence": INTEGER,
    "first_at": STAMP,
    "last_at": STAMP,
    "readings": BIG,
    "min_minutes": INTEGER,
    "max_minutes": INTEGER,
    "is_half_hourly": BOOLEAN,
}
FILES = {**dict.fromkeys(["file", "role", "layout", "status", "sha256"], TEXT), "bytes": BIG, "note": TEXT}
PROBLEMS = {"severity": TEXT, "file": TEXT, "line": INTEGER, "message": TEXT, "remedy": TEXT}


def _table(rows: Iterable[Mapping[str, Any]], columns: Mapping[str, pa.DataType]) -> pa.Table:
    return pa.Table.from_pylist(list(rows), pa.schema(columns))


def user_table(spec: TableSpec, rows: list[Row]) -> pa.Table:
    columns = {column.name: TYPES[column.field.kind] for column in spec.columns if column.name != "time"}
    return _table(
        rows, {**columns, **ADDED_COLUMNS.get(spec.name, {}), "source_file": TEXT, "source_line": INTEGER}
    )


def sources_table(sources: list[Assigned]) -> pa.Table:
    rows = (
        vars(one.source)
        | {"role": one.role, "connection_point": one.connection_point, "region": one.region}
        | {"first_at": one.source.first_at * 10**6, "last_at": one.source.last_at * 10**6}
        | {"precedence": one.precedence}
        for one in sources
    )
    return _table(rows, SOURCES)


def files_table(files: list[FileRecord]) -> pa.Table:
    return _table(map(vars, files), FILES)


def problems_table(problems: list[Problem]) -> pa.Table:
    return _table(map(asdict, problems), PROBLEMS)
