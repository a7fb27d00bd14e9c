"""Open zips, tars, gzips and what is inside them, within limits. A member's name is never used as a path."""

import bz2
import gzip
import hashlib
import lzma
import re
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any, Self

from peakcast.inputs import limits
from peakcast.inputs.files.members import Member
from peakcast.inputs.files.non_data import litter_reason
from peakcast.problems import InputError, Problem

IN_MEMORY_BYTES = 64 * 2**20
COMPRESSORS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh9": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
DAMAGE = (
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    gzip.BadGzipFile,
    ValueError,
    OSError,
)


class _BoundedEntry(tarfile.TarInfo):
    """The library holds a long name or an extended header in memory, whatever size it claims."""

    @classmethod
    def frombuf(cls, buf: bytes | bytearray, encoding: str, errors: str) -> Self:
        entry = super().frombuf(buf, encoding, errors)
        is_header = entry.type in (b"x", b"X", b"g", b"L", b"K")
        if entry.size < 0 or (is_header and entry.size > limits.MAX_TAR_HEADER_BYTES):
            raise ValueError
        return entry


class Unpacker:
    """Unpacks one file on disk. Everything inside it draws on one allowance."""

    def __init__(self, outer: Member, scratch: Path) -> None:
        self.outer, self.scratch = outer, scratch
        self.allowance = max(limits.EXPANSION_FLOOR_BYTES, limits.MAX_EXPANSION_RATIO * outer.size)
        self.expanded = self.count = 0

    def members(self) -> Iterator[Member]:
        """Each innermost file. Its content lasts only until the next is asked for."""
        return self._unpack(self.outer, 0)

    def _unpack(self, member: Member, depth: int) -> Iterator[Member]:
        opener = next((open_ for mark, open_ in COMPRESSORS.items() if member.start.startswith(mark)), None)
        if not opener and member.start[257:262] == b"ustar" and 0 in member.start[:265]:
            self._check_depth(member, depth)
            yield from self._untar(member, depth)
            return
        if not opener and not member.start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            yield member
            return
        with member.open() as stream:
            if opener:
                self._check_depth(member, depth)
                yield from self._extract(member.file, partial(opener, stream), depth)
                return
            with _refusing_damage(member.file):
                archive = zipfile.ZipFile(stream)
            entries = sorted(
                (entry for entry in archive.infolist() if not entry.is_dir()), key=lambda e: e.filename
            )
            self.count += len(entries)
            self._check_size(sum(entry.file_size for entry in entries))
            if WORKBOOK_PARTS & set(archive.namelist()):
                yield member
                return
            self._check_depth(member, depth)
            if not entries:
                yield Member(member.file, b"", member.sha256, member.size)
            for entry in entries:
                yield from self._entry(
                    member, entry.filename, entry.file_size, partial(archive.open, entry), depth
                )

    def _untar(self, member: Member, depth: int) -> Iterator[Member]:
        """Links and devices are listed, and never followed."""
        with member.open() as stream:
            entries, size = [], 0
            with _refusing_damage(member.file):
                archive = tarfile.TarFile(fileobj=stream, tarinfo=_BoundedEntry)
                for entry in archive:
                    self.count, size = self.count + 1, size + entry.size
                    self._check_size(size)
                    entries += [] if entry.isdir() else [entry]
                # The library stops without a word at a damaged header.
                stream.seek(archive.offset)
                if (end := stream.read(512)).strip(b"\0") or not end:
                    raise EOFError
            for entry in sorted(entries, key=lambda entry: entry.name):
                opener = partial(archive.extractfile, entry) if entry.isfile() else None
                yield from self._entry(member, entry.name.removeprefix("./"), entry.size, opener, depth)

    def _entry(
        self, archive: Member, name: str, size: int, opener: Callable[[], Any] | None, depth: int
    ) -> Iterator[Member]:
        file = f"{archive.file}/{_printable(name)}"
        if (reason := litter_reason(file)) or not opener:
            yield Member(file, b"", "", size, skipped=reason or "not an ordinary file")
        else:
            yield from self._extract(file, opener, depth)

    def _extract(self, file: str, opener: Callable[[], IO[bytes]], depth: int) -> Iterator[Member]:
        digest, size = hashlib.sha256(), 0
        blocks = self._blocks(file, opener)
        held = []
        for block in blocks:
            digest.update(block)
            held.append(block)
            if (size := size + len(block)) > IN_MEMORY_BYTES:
                break
        else:
            yield from self._unpack(Member(file, b"".join(held), digest.hexdigest(), size), depth + 1)
            return
        with tempfile.TemporaryDirectory(dir=self.scratch) as folder:
            path = Path(folder) / "member"
            with path.open("wb") as copy:
                copy.writelines(held)
                held.clear()
                for block in blocks:
                    digest.update(block)
                    copy.write(block)
            yield from self._unpack(Member(file, path, digest.hexdigest(), path.stat().st_size), depth + 1)

    def _blocks(self, file: str, opener: Callable[[], IO[bytes]]) -> Iterator[bytes]:
        with _refusing_damage(file), opener() as stream:
            while block := stream.read(2**22):
                self.expanded += len(block)
                self._check_size()
                yield block

    def _check_size(self, coming: int = 0) -> None:
        if self.expanded + coming > self.allowance:
            message = f"The file expands to more than its limit of {self.allowance / 2**20:,.0f} MB."
        elif self.count > limits.MAX_ARCHIVE_MEMBERS:
            message = f"The archive holds more than the limit of {limits.MAX_ARCHIVE_MEMBERS:,} files."
        else:
            return
        raise InputError([Problem(self.outer.file, message, "If it really is data, unpack it yourself.")])

    def _check_depth(self, member: Member, depth: int) -> None:
        if depth >= limits.MAX_ARCHIVE_DEPTH:
            message = f"Archives are nested more than the limit of {limits.MAX_ARCHIVE_DEPTH} deep."
            raise InputError([Problem(member.file, message, "Unpack the outer ones yourself.")])


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except RuntimeError:
        message = "The archive needs a password, or uses an unusual kind of compression."
        raise InputError([Problem(file, message, "Unpack it yourself.")]) from None
    except DAMAGE:
        message = "The archive or workbook is damaged or cut short."
        raise InputError([Problem(file, message, "Download or save it again.")]) from None


def _printable(name: str) -> str:
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", "?", name.replace("\\", "/"))
