"""What reading one file on disk yields. It is stored as JSON beside the file's Parquet."""

import hashlib
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from peakcast.inputs.files.members import FileRecord
from peakcast.inputs.series.finishing import Finished
from peakcast.problems import Problem


@dataclass(frozen=True)
class Source:
    """One series, or one station, in one file. Times are seconds since 1970 on its own clock."""

    source_id: int
    file: str
    tab: str
    layout: str
    name: str
    unit: str
    first_at: int
    last_at: int
    readings: int
    part: str
    group: int
    offset: int
    named_by: str = "file"
    channel: str = ""
    clock: str = "local"
    stated_clock: str = ""
    marks: str = ""
    rank: int = 0
    is_pv: bool = False
    min_minutes: int = 1440
    max_minutes: int = 1440
    is_half_hourly: bool = False
    minutes_covered: int = 0
    mean_size_mw: float = 0.0
    mean_mw: float = 0.0
    peak_mw: float = 0.0
    # In standard time, whatever the clock.
    peak_at: int = 0
    is_unit_assumed: bool = False
    is_apparent: bool = False
    is_lone: bool = False
    versions: str = ""
    # What `name_pattern` took from the path or title.
    pattern_name: str = ""
    # The order of day and month that the file proved, or with a question mark the one that was guessed.
    date_order: str = ""


def measures(done: Finished, time_zone: str) -> dict[str, Any]:
    """The fields of a source that follow from its readings."""
    top = slice(highest := int(done.mw.argmax()), highest + 1)
    peak = replace(done, starts=done.starts[top], is_second_pass=done.is_second_pass[top])
    return {
        "first_at": int(done.starts.min()),
        "last_at": int(max(done.starts[-1] + 60 * int(done.minutes[-1]), done.starts.max() + 60)),
        "readings": len(done.starts),
        "clock": done.clock,
        "min_minutes": int(done.minutes.min()),
        "max_minutes": int(done.minutes.max()),
        "is_half_hourly": done.is_half_hourly,
        "minutes_covered": int(done.minutes.sum(dtype=np.int64)),
        "mean_size_mw": float(np.abs(done.mw).mean()),
        "mean_mw": float(done.mw.mean()),
        "peak_mw": float(done.mw[highest]),
        "peak_at": int(peak.standard_starts(time_zone)[0]),
        "is_apparent": done.is_apparent,
        "is_lone": done.is_lone,
    }


def hashed_id(*parts: object) -> int:
    return int.from_bytes(hashlib.sha256(" ".join(map(str, parts)).encode()).digest()[:8]) >> 1


@dataclass
class Parsed:
    files: list[FileRecord] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # Each Parquet file's name and size.
    parts: dict[str, int] = field(default_factory=dict)
    # The entries of `ignore` that fitted something in the file.
    ignored: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return {
            "files": [vars(record) for record in self.files],
            "sources": [vars(source) for source in self.sources],
            "problems": [vars(problem) for problem in self.problems],
            "parts": self.parts,
            "ignored": self.ignored,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Parsed":
        return cls(
            [FileRecord(**record) for record in stored["files"]],
            [Source(**source) for source in stored["sources"]],
            [Problem(**problem) for problem in stored["problems"]],
            stored["parts"],
            stored["ignored"],
        )
