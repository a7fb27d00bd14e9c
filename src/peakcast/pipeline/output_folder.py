"""Make an output folder ready for a build, whatever state the last one left it in."""

import re
import shutil
from functools import cache
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from peakcast.problems import InputError, Problem
from peakcast.settings import load_settings
from peakcast.workspace import Workspace


class OutputBusyError(OSError):
    """Another process is writing to the same output folder."""


@cache
def lock_output(out: Path) -> FileLock:
    """Hold the output folder until this process ends. The system frees it even after a kill."""
    out.mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / ".lock", thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise OutputBusyError(
            f"Another peakcast process is using {out}. Wait for it to finish, or choose another folder."
        ) from None
    return lock


def claim(workspace: Workspace) -> None:
    if not workspace.is_demo:
        # Checked first, so that a mistyped path is not created as the parent of its own output.
        load_settings(workspace.study)
    lock_output(workspace.out)
    workspace.work.mkdir(exist_ok=True)


@cache
def prepare(workspace: Workspace) -> None:
    """Lock the output, and discard a warehouse that cannot be reused."""
    if "?" in str(workspace.out.resolve()).removeprefix("\\\\?\\"):
        message = "DuckDB cannot keep a database in a folder whose path has a question mark."
        raise InputError(
            [Problem(str(workspace.out), message, "Choose another output folder, or rename it.")]
        )
    claim(workspace)
    # Before the ledger, a warehouse had this stamp, and its tables in other schemas.
    old_stamp = workspace.work / "built_by"
    if old_stamp.exists() or not (workspace.warehouse.exists() and _opens(workspace.warehouse)):
        for suffix in ("", ".wal"):
            Path(f"{workspace.warehouse}{suffix}").unlink(missing_ok=True)
        for path in (old_stamp, workspace.work / "built_from.json"):
            path.unlink(missing_ok=True)
    shutil.rmtree(f"{workspace.warehouse}.tmp", ignore_errors=True)


def _opens(warehouse: Path) -> bool:
    try:
        duckdb.connect(warehouse).close()
    except duckdb.Error as error:
        # As POSIX systems and Windows say it.
        if re.search(r"\block\b|already open|another process", str(error).lower()):
            raise OutputBusyError(
                f"Another program has {warehouse} open. Close it; BI tools should read published/current."
            ) from None
        return False
    return True
