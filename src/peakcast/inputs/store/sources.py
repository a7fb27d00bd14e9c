"""What reading one file on disk yields. It is stored as JSON beside the file's Parquet."""

from dataclasses import dataclass, field
from typing import Any

from peakcast.inputs.files.members import FileRecord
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
    peak_mw: float = 0.0


@dataclass
class Parsed:
    files: list[FileRecord] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    # Each Parquet file's name and size.
    parts: dict[str, int] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return {
            "files": [vars(record) for record in self.files],
            "sources": [vars(source) for source in self.sources],
            "problems": [vars(problem) for problem in self.problems],
            "parts": self.parts,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Parsed":
        return cls(
            [FileRecord(**record) for record in stored["files"]],
            [Source(**source) for source in stored["sources"]],
            [Problem(**problem) for problem in stored["problems"]],
            stored["parts"],
        )
