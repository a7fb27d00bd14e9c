"""Find a study's files, and notice those that seem meant for it but would be missed."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

from peakcast.inputs.files.members import FileRecord, cannot_open
from peakcast.inputs.files.non_data import DATA_SUFFIXES, litter_reason
from peakcast.inputs.options import Options, Role, matches, options_for
from peakcast.inputs.registers.specs import SPECS
from peakcast.postgres import is_address
from peakcast.problems import Problem
from peakcast.settings import Settings
from peakcast.settings.loading import STUDY_FILE
from peakcast.text.names import quoted, snake, squash

FOLDERS: dict[str, Role] = {
    "meter": "meter",
    "weather": "weather",
    "system_demand": "system",
    "embedded_generation": "embedded",
    "pv": "pv",
}
TABLES = [spec.name for spec in SPECS]
TABLE_SUFFIXES = DATA_SUFFIXES | {".txt"}
MISSPELLING_SIMILARITY = 0.75


@dataclass(frozen=True, eq=False)
class Task:
    path: Path
    file: str
    options: Options


@dataclass
class Found:
    tasks: list[Task] = field(default_factory=list)
    tables: dict[str, Path] = field(default_factory=dict)
    # What messages call a table that is not a file of the study.
    table_names: dict[str, str] = field(default_factory=dict)
    # Roles whose database could not be read.
    unreadable: set[str] = field(default_factory=set)
    folders: set[Role] = field(default_factory=set)
    skipped: list[FileRecord] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def discover(study: Path, settings: Settings) -> Found:
    found = Found()
    folders = {squash(name): role for name, role in FOLDERS.items()}
    tables = {squash(name): name for name in TABLES}
    databases = _databases(study, settings)
    for path in sorted(study.iterdir()):
        name = shown(path.name)
        stem = squash(name.split(".")[0])
        if path.is_dir() and (role := folders.get(squash(name))):
            found.folders.add(role)
            for inner in _walk(path, study, found.problems, set()):
                _add_file(found, inner, shown(inner.relative_to(study).as_posix()), role, settings)
        elif name == STUDY_FILE or any(path.resolve() == task.path for task in databases):
            continue
        elif reason := litter_reason(name):
            found.skipped += [] if path.is_dir() else [_skipped(path, name, "other", reason)]
        elif (
            stem in tables
            and not path.is_dir()
            and all(suffix.lower() in TABLE_SUFFIXES for suffix in path.suffixes)
        ):
            if (other := found.tables.setdefault(tables[stem], path)) != path:
                message = f"{shown(other.name)} is the same table."
                found.problems.append(Problem(name, message, "Keep only one of the two in the study."))
        else:
            found.problems += _doubt_name(name, path.is_dir())
            found.skipped += (
                [] if path.is_dir() else [_skipped(path, name, "other", "not one of a study's tables")]
            )
    for database in databases:
        found.folders.add(database.options.role)
        own = (task.path.resolve() for task in found.tasks if task.options.role == database.options.role)
        if database.path not in own:
            found.tasks.append(database)
    for section, patterns in (("meter", settings.meter.files), ("weather", settings.weather.files)):
        own_files = [task.file for task in found.tasks if task.options.section == section]
        for pattern in patterns:
            if not any(matches(file, pattern) for file in own_files):
                message = f"No file matches {quoted(pattern)} in `{section}.files`."
                remedy = f"Write it like '{section}/east/*'."
                found.problems.append(Problem(STUDY_FILE, message, remedy, severity="warning"))
    return found


def shown(name: str) -> str:
    """A file's name as valid text, even if its bytes are not."""
    return os.fsencode(name).decode(errors="backslashreplace")


def _databases(study: Path, settings: Settings) -> list[Task]:
    named: dict[Role, str | None] = {"meter": settings.meter.database, "weather": settings.weather.database}
    return [
        Task((study / Path(file).expanduser()).resolve(), file, options_for(file, role, settings))
        for role, file in named.items()
        if file and not is_address(file)
    ]


def _walk(folder: Path, study: Path, problems: list[Problem], above: set[Path]) -> Iterator[Path]:
    """Links are followed, except back into a folder that is being read."""
    if folder.resolve() in above:
        return
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        problems.append(cannot_open(shown(folder.relative_to(study).as_posix()), error))
        return
    for path in paths:
        if path.is_dir():
            yield from _walk(path, study, problems, above | {folder.resolve(), study.resolve()})
        else:
            yield path


def _add_file(found: Found, path: Path, file: str, role: Role, settings: Settings) -> None:
    reason = litter_reason(file) or ("not an ordinary file" if path.exists() and not path.is_file() else "")
    if reason:
        found.skipped.append(_skipped(path, file, role, reason))
    else:
        found.tasks.append(Task(path, file, options_for(file, role, settings)))


def _skipped(path: Path, file: str, role: str, reason: str) -> FileRecord:
    return FileRecord(file, role, None, "skipped", None, path.stat().st_size if path.is_file() else 0, reason)


def _doubt_name(name: str, is_folder: bool) -> list[Problem]:
    stem = snake(name if is_folder else name.split(".")[0])
    if not is_folder and Path(name).suffix.lower() not in TABLE_SUFFIXES:
        return []
    known = [*FOLDERS] if is_folder else [*TABLES, *FOLDERS]
    near = get_close_matches(stem, known, 1, MISSPELLING_SIMILARITY) or [
        one for one in known if stem.startswith(f"{one}_")
    ]
    if not near:
        return []
    if near[0] in TABLES:
        remedy = f"Did you mean '{near[0]}{Path(name).suffix}'?"
    else:
        remedy = (
            f"Did you mean '{near[0]}/'?" if is_folder else f"If it holds readings, move it into {near[0]}/."
        )
    return [Problem(name, "Nothing of this name is read.", remedy, severity="warning")]
