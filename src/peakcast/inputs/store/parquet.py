"""A file's series as Parquet, in parts of bounded size. Short series share a row group."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from peakcast.inputs.series.finishing import Finished
from peakcast.inputs.series.observations import Observations
from peakcast.inputs.store.sources import Source

PART_ROWS = 8_000_000
# Every row group costs each reader of the part time and memory, however few its rows.
GROUP_ROWS = 30_000
GROUP_LIMIT = 2**20
GROUPS_KEPT = 8
Columns = dict[str, np.ndarray]
READINGS = pa.schema(
    {
        "source_id": pa.int64(),
        "starts_at": pa.timestamp("us"),
        "is_second_pass": pa.bool_(),
        "minutes": pa.int16(),
        "mw": pa.float64(),
        "mvar": pa.float64(),
    }
)
OBSERVATIONS = pa.schema(
    {
        "source_id": pa.int64(),
        "day": pa.int64(),
        "tmax_c": pa.float64(),
        "tmin_c": pa.float64(),
        "solar_mj_m2": pa.float64(),
        "quarters": pa.int16(),
        "humidity": pa.float64(),
        "wind_speed": pa.float64(),
    }
)


class Address(NamedTuple):
    """Where a series starts."""

    part: str
    group: int
    offset: int


class PartWriter:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.names: list[str] = []
        self._writer: pq.ParquetWriter | None = None
        self._held: list[pa.Table] = []
        self._rows = self._held_rows = self._groups = 0
        self.series = 0

    def add_readings(self, source_id: int, series: Finished) -> Address:
        count = len(series.starts)
        mvar = (
            pa.nulls(count, pa.float64()) if series.mvar is None else pa.array(series.mvar, from_pandas=True)
        )
        starts = (series.starts * 1_000_000).view("datetime64[us]")
        columns = [np.full(count, source_id), starts, series.is_second_pass, series.minutes, series.mw, mvar]
        return self._add(pa.table(columns, schema=READINGS))

    def add_weather(self, source_id: int, days: Observations) -> Address:
        count = len(days.days)
        quarters = np.zeros(count, np.int16) if days.quarters is None else days.quarters.astype(np.int16)
        columns = [np.full(count, source_id), days.days, days.tmax, days.tmin, days.solar, quarters]
        columns += [
            np.full(count, np.nan) if one is None else one for one in (days.humidity, days.wind_speed)
        ]
        return self._add(pa.table(columns, schema=OBSERVATIONS))

    def _add(self, table: pa.Table) -> Address:
        if self._writer is None or self._rows + len(table) > PART_ROWS:
            self.close()
            self.names.append(f"part-{len(self.names)}.parquet")
            self._writer = open_part(self.folder / self.names[-1], table.schema)
            self._rows = self._groups = 0
        if len(table) >= GROUP_ROWS or self._held_rows >= GROUP_ROWS:
            self._flush()
        address = Address(self.names[-1], self._groups, self._held_rows)
        self._held.append(table)
        self._held_rows += len(table)
        self._rows += len(table)
        self.series += 1
        return address

    def _flush(self) -> None:
        if self._writer and self._held:
            self._writer.write_table(pa.concat_tables(self._held), row_group_size=GROUP_LIMIT)
            self._groups += -(-self._held_rows // GROUP_LIMIT)
            self._held, self._held_rows = [], 0

    def close(self) -> None:
        if self._writer:
            self._flush()
            self._writer.close()
            self._writer = None


class PartReader:
    """Reads one source at a time, at a cost that does not grow with the others in its part."""

    def __init__(self) -> None:
        self._groups = lru_cache(GROUPS_KEPT)(_read_groups)

    def columns(self, part: Path, source: Source) -> Columns:
        count = -(-(source.offset + source.readings) // GROUP_LIMIT)
        rows = slice(source.offset, source.offset + source.readings)
        return {name: column[rows] for name, column in self._groups(part, source.group, count).items()}

    def readings(self, part: Path, source: Source) -> Finished:
        own = self.columns(part, source)
        starts = own["starts_at"].view(np.int64) // 1_000_000
        measured = own["is_second_pass"], own["minutes"], own["mw"], own["mvar"]
        return Finished(source.clock, starts, *measured)


def _read_groups(part: Path, first: int, count: int) -> Columns:
    with pq.ParquetFile(part) as file:
        table = file.read_row_groups(range(first, first + count), file.schema_arrow.names[1:], False)
    return {name: table[name].to_numpy() for name in table.column_names}


def open_part(path: Path, schema: pa.Schema) -> pq.ParquetWriter:
    steady = [name for name in ("source_id", "starts_at", "day", "minutes") if name in schema.names]
    return pq.ParquetWriter(
        path,
        schema,
        compression="snappy",
        use_dictionary=False,
        column_encoding=dict.fromkeys(steady, "DELTA_BINARY_PACKED"),
        write_statistics=["source_id"],
    )
