"""Keep what each file parsed to, so that only new or changed files are read.

An entry is a folder named by a hash of the file's bytes, its path, its options and the reading code.
It is written under another name and renamed when whole, so a killed build leaves nothing that is trusted.
"""

import hashlib
import json
import shutil
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peakcast.execution import Runner, code_fingerprint
from peakcast.inputs.files.discovery import Task
from peakcast.inputs.files.members import FileRecord, cannot_open, member_on_disk
from peakcast.inputs.options import Options
from peakcast.inputs.store.parsing import parse_file
from peakcast.inputs.store.sources import Parsed

READING_CODE = [Path(__file__).parents[2] / package for package in ("inputs", "text")]
ENTRY, INDEX = "entry.json", "index.json"
# Some file systems keep times to two seconds, so a file this fresh could change again unnoticed.
SETTLING_NS = 2 * 10**9


@dataclass(frozen=True)
class Entry:
    options: Options
    folder: Path
    parsed: Parsed


def read_files(tasks: list[Task], cache: Path, runner: Runner) -> list[Entry]:
    """An entry for each task, in order. Entries that no task uses are removed."""
    entries = cache / "entries"
    entries.mkdir(parents=True, exist_ok=True)
    code = code_fingerprint(*READING_CODE)
    index, started = read_json(cache / INDEX) or {}, time.time_ns()
    states = {task: _state(task.path) for task in tasks}
    found: dict[Task, Entry] = {}
    for task in tasks:
        state, sha256 = index.get(task.file, (None, ""))
        folder = entries / _key(task, sha256, code)
        if state and state == states[task] and (parsed := load_entry(folder)):
            found[task] = Entry(task.options, folder, parsed)
    pending = [task for task in tasks if task not in found]
    found.update(zip(pending, runner.map(_read_file, pending, entries, code, use_threads=True), strict=True))
    settled = {
        task.file: [state, found[task].parsed.files[0].sha256]
        for task, state in states.items()
        if state and max(state[1:3]) < started - SETTLING_NS
    }
    if settled != index:
        write_json(cache / INDEX, settled)
    remove_others(entries, {entry.folder for entry in found.values()})
    return [found[task] for task in tasks]


def _read_file(task: Task, entries: Path, code: str) -> Entry:
    try:
        member = member_on_disk(task.path, task.file)
    except OSError as error:
        record = FileRecord(task.file, task.options.role, None, "skipped", None, 0, "could not be opened")
        return Entry(
            task.options, entries / "none", Parsed([record], problems=[cannot_open(task.file, error)])
        )
    folder = entries / _key(task, member.sha256, code)
    if parsed := load_entry(folder):
        return Entry(task.options, folder, parsed)
    parsed = write_entry(folder, lambda partial: parse_file(member, task.options, folder.name, partial))
    # A database that failed may only have been locked, so it is tried again next time.
    if member.is_database and any(problem.severity == "error" for problem in parsed.problems):
        (folder / ENTRY).unlink()
    return Entry(task.options, folder, parsed)


def write_entry(folder: Path, fill: Callable[[Path], Parsed]) -> Parsed:
    partial = Path(tempfile.mkdtemp(prefix="partial-", dir=folder.parent))
    parsed = fill(partial)
    write_json(partial / ENTRY, parsed.to_json())
    shutil.rmtree(folder, ignore_errors=True)
    partial.chmod(folder.parent.stat().st_mode)
    partial.rename(folder)
    return parsed


def remove_others(entries: Path, used: set[Path]) -> None:
    for folder in set(entries.iterdir()) - used:
        shutil.rmtree(folder, ignore_errors=True)


def _key(task: Task, sha256: str | None, code: str) -> str:
    # A DuckDB database's latest rows may still be in the log beside it.
    log = _state(Path(f"{task.path}.wal"))
    return hashlib.sha256(repr((sha256, task.file, task.options, code, log)).encode()).hexdigest()[:32]


def _state(path: Path) -> list[int] | None:
    """Copying can keep a file's modified time, but nothing can keep its change time."""
    try:
        stat = path.stat()
    except OSError:
        return None
    return [stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns, stat.st_ino]


def load_entry(folder: Path) -> Parsed | None:
    try:
        parsed = Parsed.from_json(json.loads((folder / ENTRY).read_bytes()))
        is_whole = all((folder / name).stat().st_size == size for name, size in parsed.parts.items())
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return parsed if is_whole else None


def read_json(path: Path) -> dict[str, Any] | None:
    try:
        stored = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None
    return stored if isinstance(stored, dict) else None


def write_json(path: Path, content: dict[str, Any]) -> None:
    partial = path.with_suffix(".partial")
    partial.write_text(json.dumps(content), encoding="utf-8")
    partial.replace(path)
