"""Read `study.yml`, turning every mistake in it into a problem with a line and a remedy."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NoReturn, get_args

import yaml
from pydantic import BaseModel, ValidationError

from peakcast.geography import zone_country
from peakcast.postgres import is_address
from peakcast.problems import InputError, Problem, suggest
from peakcast.settings.inputs import Recognition
from peakcast.settings.spelling import plain_key, respell
from peakcast.settings.study import Settings
from peakcast.text.decoding import Decoder, UnreadableTextError

STUDY_FILE = "study.yml"
KeyPath = tuple[str, ...]
YAML_REMEDY = (
    "Write one `key: value` a line, indented with spaces, with quotes around any value that has a colon."
)
# YAML's references can make a small file stand for an endless one.
MAX_VALUES, MAX_DEPTH = 20_000, 10


def load_settings(study: Path) -> Settings:
    """Validate a study's settings, or raise InputError with everything that is wrong."""
    text, remarks = _read_text(study, None)
    settings = _validate(text)
    # Only the settings themselves say whose code page they were saved in.
    return _validate(_read_text(study, settings)[0]) if remarks else settings


def encoding_remarks(study: Path, settings: Settings) -> list[Problem]:
    """What a reader should check if the file is not UTF-8."""
    return _read_text(study, settings)[1]


def _validate(text: str) -> Settings:
    reader = _TreeReader()
    given = reader.read(_compose(text))
    if not isinstance(given, dict):
        _refuse("The file holds no settings.")
    problems = reader.problems
    try:
        settings = Settings.model_validate(respell(given, Settings))
    except ValidationError as error:
        problems += [_explain(detail, reader.lines) for detail in error.errors()]
    if problems:
        raise InputError(sorted(problems, key=lambda problem: problem.line or 0))
    return settings


def _refuse(message: str, remedy: str = YAML_REMEDY, line: int | None = None) -> NoReturn:
    raise InputError([Problem(STUDY_FILE, message, remedy, line)])


def _read_text(study: Path, settings: Settings | None) -> tuple[str, list[Problem]]:
    start = f"Check the path, or start a study with `peakcast init {study}`."
    if not study.is_dir():
        remedy = f"Give the folder that holds it: {study.parent}." if study.is_file() else start
        raise InputError([Problem(str(study), "There is no such study folder.", remedy)])
    try:
        if not (study / STUDY_FILE).is_file():
            near = sorted(path.name for path in study.iterdir() if path.name.lower().startswith("study.y"))
            remedy = f"Rename {near[0]} to {STUDY_FILE}." if near else start
            raise InputError([Problem(str(study / STUDY_FILE), "The settings file is missing.", remedy)])
        decoder = Decoder(study_country(settings) if settings else None)
        with (study / STUDY_FILE).open("rb") as stream:
            return decoder.text(stream), decoder.remarks(STUDY_FILE)
    except OSError as error:
        _refuse(f"It cannot be opened: {error.strerror}.", "Check that you may read it.")
    except UnreadableTextError as error:
        _refuse(error.message, "Save it as plain text.", error.line)


def _compose(text: str) -> yaml.Node | None:
    """Undo what word processors and web pages do to text, then parse it."""
    text = re.sub(r"(?m)^[ \t]+|\t", lambda found: found[0].expandtabs(2), text.replace("\u00a0", " "))
    text = re.sub(r'(?<=[:,\[] )\u201c([^\n"\\\u201d]*)\u201d(?= *[,\]}#\n])', r'"\1"', text)
    try:
        return yaml.compose(text, yaml.SafeLoader)
    except (yaml.YAMLError, RecursionError, ValueError, OverflowError) as error:
        mark = getattr(error, "problem_mark", None)
        reason = getattr(error, "problem", None) or getattr(error, "reason", "it cannot be parsed")
        _refuse(f"This is not valid YAML: {reason}.", line=mark and mark.line + 1)


class _TreeReader:
    """Values stay text until their setting's type is known: to YAML, ON is true and 010 is eight."""

    def __init__(self) -> None:
        self.lines: dict[KeyPath, int] = {}
        self.problems: list[Problem] = []
        self._count = 0

    def read(self, node: yaml.Node | None, path: KeyPath = (), depth: int = 0) -> Any:
        self._count += 1
        if self._count > MAX_VALUES or depth > MAX_DEPTH:
            _refuse("The file is far too large or too deeply nested to be settings.")
        if isinstance(node, yaml.SequenceNode):
            return [self.read(entry, path, depth + 1) for entry in node.value]
        if isinstance(node, yaml.MappingNode):
            return dict(self._entries(node, path, depth))
        return None if node is None or node.tag.endswith(":null") else str(node.value).strip()

    def _entries(self, node: yaml.MappingNode, parents: KeyPath, depth: int) -> Iterator[tuple[str, Any]]:
        """A key left with no value means its default."""
        seen: dict[str, int] = {}
        for key, entry in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                _refuse("A setting's name must be a plain word.", line=line)
            path = (*parents, plain_key(key.value))
            if path[-1] in seen:
                message = f"`{'.'.join(path)}` is already set on line {seen[path[-1]]}."
                self.problems.append(Problem(STUDY_FILE, message, "Keep one of them.", line))
            seen[path[-1]] = self.lines[path] = line
            if (value := self.read(entry, path, depth + 1)) is not None:
                yield key.value.strip(), value


def _explain(detail: Mapping[str, Any], lines: dict[KeyPath, int]) -> Problem:
    path = tuple(str(part) for part in detail["loc"] if not isinstance(part, int))
    keys = tuple(map(plain_key, path))
    # Pydantic adds the name of each alternative that it tried to the path of a union.
    depth = max((depth for depth in range(len(path) + 1) if keys[:depth] in lines), default=len(path))
    path = path if detail["type"] == "missing" else path[:depth]
    name, line = ".".join(path), lines.get(keys[:depth])
    if detail["type"] == "extra_forbidden":
        siblings = [".".join(key) for key in _setting_paths(Settings) if key[:-1] == path[:-1]]
        if len(keys) > 3 and keys[1] in ("files", "layouts"):
            section = Settings.model_fields[keys[0]].default
            own = get_args(type(section).model_fields[keys[1]].annotation)[1]
            keys_there = Recognition.model_fields if keys[-2] == "recognise" else own.model_fields
            remedy = suggest(path[-1], keys_there) or f"Remove it, or use one of: {', '.join(keys_there)}."
            return Problem(STUDY_FILE, f"`{name}` is not a setting of a file.", remedy, line)
        elsewhere = [".".join(key) for key in _setting_paths(Settings) if key[-1] == path[-1]]
        remedy = f"Did you mean '{elsewhere[0]}'?" if elsewhere else suggest(name, siblings)
        remedy = remedy or (f"Remove it, or use one of: {', '.join(siblings)}." if siblings else "Remove it.")
        return Problem(STUDY_FILE, f"`{name}` is not a setting.", remedy, line)
    if detail["type"] == "missing":
        return Problem(STUDY_FILE, f"`{name}` is missing or incomplete.", "Add it.", line)
    advice = detail["msg"].removeprefix("Value error, ").replace("Input should", "It should").strip()
    advice = advice[0].upper() + advice[1:] + ("" if advice[-1] in ".?" else ".")
    if detail["type"].startswith("date_"):
        advice = "Write it as YYYY-MM-DD."
    if not name or isinstance(detail["input"], dict):
        return Problem(STUDY_FILE, f"`{name or 'study.yml'}` cannot be used as it stands.", advice, line)
    given = ", ".join(map(str, detail["input"])) if isinstance(detail["input"], list) else detail["input"]
    shown = "this address" if is_address(str(given)) else str(given)[:80]
    return Problem(STUDY_FILE, f"`{name}` cannot be {shown}.", advice, line)


def _setting_paths(model: type[BaseModel], parents: KeyPath = ()) -> Iterator[KeyPath]:
    for name, field in model.model_fields.items():
        yield (*parents, name)
        if isinstance(field.default, BaseModel):
            yield from _setting_paths(type(field.default), (*parents, name))


def study_country(settings: Settings) -> str | None:
    return settings.country or zone_country(settings.time_zone)
