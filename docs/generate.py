"""Write the manual's reference lists and the JSON suites from their sources: `make docs`.

A page marks where a list goes with `<!--generated:NAME-->` and `<!--end-->`. Tests keep the lists fresh.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import typer
from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from peakcast.catalogue import Table, catalogue
from peakcast.cli.app import app
from peakcast.gate.native import to_native
from peakcast.gate.suites import builtin_suites
from peakcast.inputs.registers.specs import SPECS, Column
from peakcast.settings import Settings
from peakcast.settings.method import PRESETS

BLOCK = re.compile(r"(<!--generated:(\w+)-->\n).*?(<!--end-->)", re.DOTALL)
AREAS = ("forecast", "dashboards", "planning", "accuracy", "method", "system", "energy", "review")
# Descriptions that add nothing to the usual one of a shared column.
RESTATEMENTS = {"The connection point.", "The region.", "The point's region.", "10, 50 or 90."}
CHOICES = "Use one of: "


def tables() -> Iterator[str]:
    shared = _shared_columns()
    yield ", ".join(f"[{area.capitalize()}](#{area})" for area in AREAS)
    yield "\n## Shared columns\n"
    yield from (f"- `{name}`: {meaning}" for name, meaning in shared.items())
    ordered = sorted(catalogue().values(), key=lambda table: (AREAS.index(table.area), table.name))
    for area, members in groupby(ordered, lambda table: table.area):
        yield f"\n## {area.capitalize()}"
        for table in members:
            yield from _table(table, shared)


def _shared_columns() -> dict[str, str]:
    """Each column that means the same in several tables, with its commonest meaning, commonest first."""
    uses = Counter(column for table in catalogue().values() for column in table.columns.items())
    shared: dict[str, str] = {}
    for (name, meaning), count in uses.most_common():
        if count > 1 and meaning not in RESTATEMENTS:
            shared.setdefault(name, meaning)
    return shared


def _table(table: Table, shared: dict[str, str]) -> Iterator[str]:
    own = {
        name: meaning
        for name, meaning in table.columns.items()
        if name not in shared or meaning not in {shared[name], *RESTATEMENTS}
    }
    yield f"\n### {table.name}\n\n{table.description}\n"
    if others := [f"`{name}`" for name in table.columns if name not in own]:
        yield f"- {', '.join(others)}"
    yield from (f"- `{name}`: {meaning}" for name, meaning in own.items())


def settings() -> Iterator[str]:
    yield from _section(Settings, "", {})


def _section(section: type[BaseModel], path: str, said: dict[str, str]) -> Iterator[str]:
    """`said` holds the section in which each entry first appeared, so that none is spelt out twice."""
    repeated: dict[str, list[str]] = {}
    for name, field in section.model_fields.items():
        if not isinstance(field.default, BaseModel):
            entry = (
                f"- `{name}`{_default(field)}: {' '.join((field.description or '').split())}{_choices(field)}"
            )
            if said.setdefault(entry, path) == path:
                yield entry
            else:
                repeated.setdefault(said[entry], []).append(f"`{name}`")
    yield from (f"- {', '.join(names)}: As under `{first}`." for first, names in repeated.items())
    for name, field in section.model_fields.items():
        if isinstance(field.default, BaseModel):
            inner = f"{path}.{name}".lstrip(".")
            yield f"\n## {inner}\n"
            yield from _section(type(field.default), inner, said)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return " (required)"
    default = field.get_default(call_default_factory=True)
    return "" if default in (None, (), {}) else f" (`{_yaml(default)}`)"


def _choices(field: FieldInfo) -> str:
    kinds = [kind for kind in (field.annotation, *get_args(field.annotation)) if get_origin(kind) is Literal]
    return "".join(f" Choices: {', '.join(f'`{choice}`' for choice in get_args(kind))}." for kind in kinds)


def _yaml(value: object) -> str:
    return json.dumps(to_jsonable_python(value)).replace('"', "")


def methods() -> Iterator[str]:
    for method, sections in PRESETS.items():
        changes = [
            f"`{section}.{key}: {_yaml(value)}`"
            for section, keys in sections.items()
            for key, value in keys.items()
        ]
        if changes:
            yield f"- `{method}` sets {', '.join(changes)}."


def commands() -> Iterator[str]:
    group: Any = typer.main.get_command(app)
    for name, command in group.commands.items():
        parameters = sorted(command.params, key=lambda each: each.param_type_name)
        yield f"- `{' '.join([name, *map(_usage, parameters)])}`: {command.help}"


def _usage(parameter: Any) -> str:
    text = parameter.opts[0] if parameter.param_type_name == "option" else parameter.name.upper()
    return text if parameter.required else f"[{text}]"


def registers() -> Iterator[str]:
    for spec in SPECS:
        more = ", and a column for each driver" * spec.has_open_columns
        yield f"- `{spec.name}`: {', '.join(map(_column, spec.columns))}{more}"


def _column(column: Column) -> str:
    name = f"**{column.name}**" if column.is_required else column.name
    remedy = column.field.remedy
    # Seasons and scenarios are the same in every table, and the page gives them once.
    is_listed = remedy.startswith(CHOICES) and column.name not in ("season", "scenario")
    values = remedy.removeprefix(CHOICES).rstrip(".").split(", ") if is_listed else []
    default = "no" if column.default is False else column.default
    if default is not None and default not in values:
        values.append(default)
    shown = ", ".join(f"*{value}*" if value == default else value for value in values)
    return f"{name} ({shown})" if values else name


LISTS = {write.__name__: write for write in (tables, settings, methods, commands, registers)}


def refreshed(page: str) -> str:
    return BLOCK.sub(lambda block: "\n".join([block[1], *LISTS[block[2]](), "", block[3]]), page)


if __name__ == "__main__":
    for path in Path(__file__).parent.glob("*.md"):
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
    for suite in builtin_suites():
        path = Path(__file__).parents[1] / "expectations" / f"{suite.table}.json"
        path.write_text(to_native(suite), encoding="utf-8")
