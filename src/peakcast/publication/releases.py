"""The folder of releases: list them, switch the current one, verify and prune."""

import hashlib
import json
import logging
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from filelock import FileLock

from peakcast.problems import InputError, Problem, suggest
from peakcast.publication import approvals, disk, pointers
from peakcast.publication.pointers import APPROVED, CURRENT

if TYPE_CHECKING:
    import pyarrow as pa

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
DATABASE = "forecast.duckdb"
# Finder and Explorer leave these in any folder that someone looks at.
LITTER = (".DS_Store", "._*", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Release:
    folder: Path

    @property
    def id(self) -> str:
        """A copy of a release may have any name."""
        return self.folder.name if _is_id(self.folder.name) else str(self.manifest.get("release_id"))

    @property
    def number(self) -> int:
        return int(self.id.partition("_")[0])

    @cached_property
    def manifest(self) -> dict[str, Any]:
        path = self.folder / MANIFEST
        try:
            manifest = json.loads(path.read_text(encoding="utf-8"))
            version = manifest["format_version"]
            is_newer = version > FORMAT_VERSION
        except (OSError, ValueError, KeyError, TypeError):
            remedy = "Restore the release from a backup, or delete its folder."
            raise InputError([Problem(str(path), "The manifest is missing or damaged.", remedy)]) from None
        if is_newer:
            message = f"This release has format {version}, and this peakcast reads up to {FORMAT_VERSION}."
            raise InputError([Problem(str(path), message, "Upgrade peakcast.")])
        return manifest

    @property
    def digest(self) -> str:
        """Stands for the whole release, since the manifest has the hash of every other file."""
        return hashlib.sha256(json.dumps(self.manifest, sort_keys=True).encode()).hexdigest()

    def require_as_approved(self, record: approvals.Record) -> None:
        if record.read().digest != self.digest:
            message = f"This is not the release that approval {record.number} was given to."
            raise InputError([Problem(str(self.folder), message, "Restore it from a backup.")])

    def table(self, name: str) -> Path:
        return self.folder / f"{name}.parquet"

    def read(self, name: str, **options: Any) -> "pa.Table":
        """A table's rows; `options` are pyarrow's, such as `columns` and `filters`."""
        # Imported here, since listing and verifying releases start faster without it.
        from pyarrow import OSFile, parquet

        # Opened here, so that pyarrow reads no meaning into the folder's name. With one of Python's own
        # files, a reading thread could abort the interpreter as it exits.
        with OSFile(str(self.table(name))) as file:
            return parquet.read_table(file, **options)

    def require(self, files: list[str], purpose: str) -> None:
        """Raises InputError unless the release has these files, unchanged."""
        expected = self.manifest["files"]
        if any(file not in expected for file in files):
            message = f"An earlier peakcast made this release, and stored nothing for {purpose}."
            raise InputError([Problem(self.id, message, "Run `peakcast build` on its study again.")])
        for file in files:
            if not (self.folder / file).is_file() or _hash(self.folder / file) != expected[file]:
                message, remedy = (
                    "This file is missing or has changed.",
                    "Restore it, or choose another --release.",
                )
                raise InputError([Problem(str(self.folder / file), message, remedy)])

    def verify(self) -> list[str]:
        """How the folder differs from its manifest; empty when it is whole."""
        expected, found = self.manifest["files"], file_hashes(self.folder)
        return sorted(
            [f"{name} is missing" for name in expected.keys() - found.keys()]
            + [f"{name} was added" for name in found.keys() - expected.keys()]
            + [
                f"{name} has changed"
                for name in found.keys() & expected.keys()
                if found[name] != expected[name]
            ]
        )


def file_hashes(folder: Path) -> dict[str, str]:
    hashes = {}
    for path in sorted(folder.rglob("*")):
        is_litter = any(fnmatchcase(path.name, pattern) for pattern in LITTER)
        if path.is_file() and path != folder / MANIFEST and not is_litter:
            hashes[path.relative_to(folder).as_posix()] = _hash(path)
    return hashes


def _hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def published_in(output: Path) -> Path:
    """People name the output folder, the study, or `published` itself; take any of them."""
    candidates = (output / "published", output / "output" / "published", output)
    return next((each for each in candidates if (each / "releases").is_dir()), candidates[0]).resolve()


def list_releases(published: Path) -> list[Release]:
    """Oldest first."""
    folders = (published / "releases").glob("*")
    releases = [Release(folder) for folder in folders if _is_id(folder.name) and folder.is_dir()]
    return sorted(releases, key=lambda release: release.number)


def _is_id(name: str) -> bool:
    return "_" in name and name.partition("_")[0].isdecimal()


def current_release(published: Path) -> Release | None:
    try:
        # Copying or zipping an output folder can turn the link into a copy of its release.
        name = pointers.pointed_id(published, CURRENT) or Release(published / CURRENT).id
    except InputError:
        return None
    return next((each for each in list_releases(published) if each.id == name), None)


def locate(output: Path, name: str = CURRENT) -> Release:
    """A release in an output folder, or the release that `output` itself is."""
    if (output / MANIFEST).is_file() and name == CURRENT:
        return Release(output.resolve())
    return find_release(published_in(output), name)


def find_release(published: Path, name: str) -> Release:
    """A release by its id or number, or as `current`, `previous` (the one before current) or `approved`."""
    releases, current = list_releases(published), current_release(published)
    if not releases:
        raise InputError(
            [Problem(str(published), "There is no release here.", "Run `peakcast build` first.")]
        )
    names = {key: release for release in releases for key in (release.id, str(release.number))}
    if name == APPROVED:
        return _last_approved(published, names)
    if current:
        names[CURRENT] = current
        if position := releases.index(current):
            names["previous"] = releases[position - 1]
    if found := names.get(str(int(name)) if name.isdecimal() else name):
        return found
    remedy = suggest(name, names) or "`peakcast releases` lists them."
    raise InputError([Problem(str(published), f"There is no release '{name}'.", remedy)])


def _last_approved(published: Path, kept: dict[str, Release]) -> Release:
    records = approvals.records(published)
    if not records:
        message, remedy = "No release has been approved.", "Run `peakcast approve` first."
    elif release := kept.get(records[-1].release_id):
        release.require_as_approved(records[-1])
        return release
    else:
        message, remedy = (
            f"{records[-1].release_id} was approved, and is missing.",
            "Restore it from a backup.",
        )
    raise InputError([Problem(str(published), message, remedy)])


def make_current(published: Path, release: Release) -> None:
    point_to(published, CURRENT, release)


def point_to(published: Path, name: str, release: Release) -> None:
    def is_a_plain_copy(folder: Path) -> bool:
        """Someone may have saved their own work in it."""
        try:
            return not Release(folder).verify()
        except InputError:
            return False

    pointers.point(published, name, release.folder, is_a_plain_copy)


def approvals_lock(published: Path) -> FileLock:
    """Keeps a release from being pruned while it is being approved."""
    return FileLock(published.parent / ".approvals.lock")


def prune(published: Path, keep: int) -> list[Release]:
    """Delete all but the newest `keep` releases, and never the current one or one that was ever approved."""
    deleted = []
    with approvals_lock(published):
        releases, current = list_releases(published), current_release(published)
        approved = {record.release_id for record in approvals.records(published)}
        for release in releases[: max(len(releases) - keep, 0)]:
            if release == current or release.id in approved:
                continue
            # Hidden first, so that an interrupted deletion leaves no partial release in the list.
            hidden = release.folder.with_name(f".{release.id}")
            try:
                disk.move(release.folder, hidden)
            except PermissionError:
                logging.getLogger("peakcast").warning(f"{release.id} is in use or read-only, so it was kept.")
                continue
            disk.discard(hidden)
            deleted.append(release)
    return deleted
