"""Steps on files that must hold on every system. Windows cannot move or delete what a reader has open."""

import os
import shutil
import stat
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

IS_WINDOWS = os.name == "nt"
# Virus scanners and indexers open a new file for a moment.
PAUSES_SECONDS = (0.05, 0.2, 0.5, 1.0)


def move(source: Path, target: Path) -> None:
    """Raises PermissionError if a reader keeps either open."""
    for pause in PAUSES_SECONDS:
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    source.replace(target)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A reader sees the old file or the whole of the new one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        # Fail now, not after minutes of writing, if the folder is read-only.
        draft.touch()
        yield draft
        sync(draft)
        move(draft, path)
        sync(path.parent)
    finally:
        draft.unlink(missing_ok=True)


def seal(folder: Path) -> None:
    """Flush a folder to disk, and make its files read-only."""
    for path in [*folder.rglob("*"), folder]:
        sync(path)
        if path.is_file():
            path.chmod(0o444)


def sync(path: Path) -> None:
    """Windows flushes only a file that is open for writing, and never a folder."""
    if IS_WINDOWS and path.is_dir():
        return
    descriptor = os.open(path, os.O_RDWR if IS_WINDOWS else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def discard(folder: Path) -> None:
    """Delete what can be deleted of a hidden folder. Whatever a reader holds is left for the next time."""
    if IS_WINDOWS:
        for path in folder.rglob("*"):
            path.chmod(stat.S_IRWXU)
    shutil.rmtree(folder, ignore_errors=True)
