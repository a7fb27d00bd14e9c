"""A file on disk or inside an archive, and the record of what became of it."""

import hashlib
import io
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import IO

from peakcast.problems import Problem


@dataclass
class Member:
    """A file on disk or inside another. `file` is its path in the study, through any archives."""

    file: str
    content: bytes | Path
    sha256: str
    size: int
    skipped: str = ""

    def open(self) -> IO[bytes]:
        return self.content.open("rb") if isinstance(self.content, Path) else io.BytesIO(self.content)

    @cached_property
    def start(self) -> bytes:
        with self.open() as stream:
            return stream.read(4096)

    @property
    def is_database(self) -> bool:
        return self.start[8:12] == b"DUCK" and b"\x00" in self.start[:32]

    @contextmanager
    def on_disk(self, scratch: Path) -> Iterator[Path]:
        if isinstance(self.content, Path):
            yield self.content
            return
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            (Path(folder) / "member").write_bytes(self.content)
            yield Path(folder) / "member"


@dataclass(frozen=True)
class FileRecord:
    """A file on disk or a member of an archive."""

    file: str
    role: str
    layout: str | None
    status: str
    sha256: str | None
    bytes: int
    note: str | None = None


def member_on_disk(path: Path, file: str) -> Member:
    with path.open("rb") as stream:
        sha256 = hashlib.file_digest(stream, "sha256").hexdigest()
    return Member(file, path, sha256, path.stat().st_size)


def cannot_open(file: str, error: OSError) -> Problem:
    remedy = "Check that it exists, that you may read it, and that no other program has it locked."
    return Problem(file, f"It cannot be opened: {error.strerror or error}.", remedy)
