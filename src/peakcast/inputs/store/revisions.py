"""Write sources again with what only the whole study shows. A file's own entry stays as it was read."""

import hashlib
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from peakcast.inputs.cells.dates import DAY
from peakcast.inputs.grouping import grouped
from peakcast.inputs.series.clocks import fixed_offset
from peakcast.inputs.series.finishing import Finished
from peakcast.inputs.store.cache import load_entry, remove_others, write_entry
from peakcast.inputs.store.parquet import PartReader, PartWriter
from peakcast.inputs.store.sources import Parsed, Source, hashed_id, measures


@dataclass(frozen=True)
class Revision:
    part: Path
    source: Source
    power_factor: float = 1
    # The length of a lone reading.
    minutes: int = 0
    # Days that another file corrects, on the clock that the file was written in.
    dropped_days: tuple[int, ...] = ()


def revise(revisions: list[Revision], entries: Path, time_zone: str) -> dict[int, tuple[Path, Source]]:
    """Each new source and its part, by the id of the old. None is written twice."""
    entries.mkdir(exist_ok=True)
    revised, used = {}, set()
    for own in grouped(revisions, lambda one: one.part).values():
        wanted = [(one.source.source_id, one.power_factor, one.minutes, one.dropped_days) for one in own]
        used.add(folder := entries / hashlib.sha256(repr(wanted).encode()).hexdigest()[:32])
        parsed = load_entry(folder) or write_entry(folder, partial(_write, own, folder.name, time_zone))
        for one, source in zip(own, parsed.sources, strict=True):
            revised[one.source.source_id] = folder / source.part, source
    remove_others(entries, used)
    return revised


def _write(revisions: list[Revision], key: str, time_zone: str, folder: Path) -> Parsed:
    reader, writer, sources = PartReader(), PartWriter(folder), []
    for one in revisions:
        done = _revised(reader.readings(one.part, one.source), one, time_zone)
        source_id = hashed_id(key, writer.series)
        fields = writer.add_readings(source_id, done)._asdict() | measures(done, time_zone)
        sources.append(replace(one.source, source_id=source_id, **fields))
    writer.close()
    return Parsed(sources=sources, parts={name: (folder / name).stat().st_size for name in writer.names})


def _revised(done: Finished, revision: Revision, time_zone: str) -> Finished:
    source, factor = revision.source, revision.power_factor
    starts, minutes, mvar = done.starts, done.minutes, done.mvar
    assert mvar is not None
    if revision.minutes:
        starts = starts - 60 * (revision.minutes - 1) * (source.marks == "end")
        minutes = np.full(1, revision.minutes, np.int16)
        spread = revision.minutes if source.unit.endswith("h") else 1
        factor, mvar = factor / spread, mvar / spread
    kept = np.full(len(starts), True)
    if revision.dropped_days:
        shift = fixed_offset(source.stated_clock, time_zone) if source.clock == "utc" else 0
        kept = ~np.isin((starts + shift) // DAY, revision.dropped_days)
    columns = (starts, done.is_second_pass, minutes, done.mw * factor, mvar)
    return Finished(done.clock, *(column[kept] for column in columns))
