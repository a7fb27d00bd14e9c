"""`published/current` and `published/approved`: paths that stay the same while their release changes.

Each is a symbolic link where a link can be replaced in one step. Elsewhere `NAME.txt` names the release, and
`NAME` is a copy of it. A folder that has used copies keeps to them, whichever system builds next.
"""

import logging
import shutil
import uuid
from collections.abc import Callable
from pathlib import Path

from peakcast.publication import disk

CURRENT, APPROVED = "current", "approved"


def pointed_id(published: Path, name: str) -> str | None:
    note, link = published / f"{name}.txt", published / name
    if note.is_file() and (named := note.read_text(encoding="utf-8-sig", errors="replace").strip()):
        return named
    return link.readlink().name if link.is_symlink() else None


def point(published: Path, name: str, release: Path, is_disposable: Callable[[Path], bool]) -> None:
    """A folder in the pointer's place is kept under another name, unless it `is_disposable`."""
    path, pending = published / name, published / f".{name}"
    for leftover in published.glob(f".{name}*"):
        disk.discard(leftover) if _is_folder(leftover) else leftover.unlink()
    if not _link(pending, release):
        shutil.copytree(release, pending, copy_function=shutil.copyfile)
        disk.seal(pending)
        with disk.replacing(published / f"{name}.txt") as note:
            note.write_text(f"{release.name}\n", encoding="utf-8")

    aside = published / f".{name}_{uuid.uuid4().hex[:8]}"
    if _is_folder(path) and not is_disposable(path):
        aside = published / f"{name}_before_{release.name}_{uuid.uuid4().hex[:4]}"
    # Only a link can replace a link in one step.
    if _is_folder(path) or (path.is_symlink() and not pending.is_symlink()):
        try:
            disk.move(path, aside)
        except PermissionError:
            if pending.is_symlink():
                raise
            disk.discard(pending)
            logging.getLogger("peakcast").warning(
                f"{release.name} is {name}, but {path} still holds the release before it, since another "
                "program has a file there open. Close it and run `peakcast restore OUT current`."
            )
            return
    disk.move(pending, path)
    disk.sync(published)
    if aside.name.startswith("."):
        disk.discard(aside) if _is_folder(aside) else aside.unlink(missing_ok=True)


def _link(pending: Path, release: Path) -> bool:
    published = pending.parent
    # Windows can make links, given the privilege, but cannot replace one.
    if disk.IS_WINDOWS or (published / f"{CURRENT}.txt").exists() or (published / f"{APPROVED}.txt").exists():
        return False
    try:
        pending.symlink_to(release.relative_to(published), target_is_directory=True)
    except (OSError, NotImplementedError):
        return False
    return True


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()
