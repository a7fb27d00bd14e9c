"""The record of who approved which release: a small file for each approval, beside the releases."""

import hashlib
import json
from dataclasses import asdict, dataclass
from pathlib import Path

from peakcast.problems import InputError, Problem
from peakcast.publication import disk

FOLDER = "approvals"


@dataclass(frozen=True)
class Approval:
    number: int
    release_id: str
    digest: str
    """Of the release's manifest, which has the hash of each of its files."""
    by: str
    at: str
    note: str

    @property
    def file_name(self) -> str:
        return f"{self.number:04d}_of_{self.release_id}.json"

    @property
    def checksum(self) -> str:
        """Shows damage and casual edits. Anyone who can write the file can also work it out."""
        return hashlib.sha256(json.dumps(asdict(self), sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True, order=True)
class Record:
    """An approval's file. Its name alone says which release it protects, however damaged it is."""

    number: int
    release_id: str
    path: Path

    def read(self) -> Approval:
        try:
            fields = json.loads(self.path.read_text(encoding="utf-8"))
            checksum = fields.pop("checksum")
            approval = Approval(**fields)
            if (approval.checksum, approval.file_name) == (checksum, self.path.name):
                return approval
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            pass
        message, remedy = "This approval is damaged or was edited.", "Restore it from a backup."
        raise InputError([Problem(str(self.path), message, remedy)])


def records(published: Path) -> list[Record]:
    """Oldest first."""
    named = ((path.stem.partition("_of_"), path) for path in (published / FOLDER).glob("*_of_*.json"))
    return sorted(Record(int(number), of, path) for (number, _, of), path in named if number.isdecimal())


def write(published: Path, approval: Approval) -> None:
    with disk.replacing(published / FOLDER / approval.file_name) as draft:
        fields = {**asdict(approval), "checksum": approval.checksum}
        draft.write_text(json.dumps(fields, indent=2, ensure_ascii=False), encoding="utf-8")
