"""Write the reference pages and the JSON suites from their sources: `make docs`. Tests keep them fresh."""

import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic_core import to_jsonable_python

from peakcast.catalogue import catalogue
from peakcast.gate.native import to_native
from peakcast.gate.suites import builtin_suites
from peakcast.settings import Settings
from peakcast.settings.method import PRESETS

AREAS = ("forecast", "dashboards", "planning", "accuracy", "method", "system", "energy", "review")

TABLES_HEAD = """\
# Published tables

Each release holds these tables twice: as `<table>.parquet`, and in `forecast.duckdb` with the descriptions
below. A season is named by the year in which it ends, so summer 2016-17 is `2017`. Factors and shares are
ratios, not percentages. A missing value is null, never zero. `make docs` writes this page from the
contracts in `models/marts/`.
"""

SETTINGS_HEAD = """\
# Settings

Every key of `study.yml`. Only `time_zone` is required, and an unknown key is an error. `make docs` writes
this page from `src/peakcast/settings/`.
"""


def tables_page() -> str:
    tables = sorted(catalogue().values(), key=lambda table: (AREAS.index(table.area), table.name))
    index, sections = ["| Subject | Tables |", "|---|---|"], []
    for area, members in groupby(tables, lambda table: table.area):
        links = []
        sections.append(f"\n## {area.capitalize()}")
        for table in members:
            links.append(f"[{table.name}](#{table.name})")
            sections += [
                f"\n### {table.name}\n",
                table.description,
                "",
                "| Column | Type | Meaning |",
                "|---|---|---|",
            ]
            sections += [
                f"| `{name}` | {table.types[name]} | {_cell(text)} |" for name, text in table.columns.items()
            ]
        index.append(f"| {area.capitalize()} | {', '.join(links)} |")
    return "\n".join([TABLES_HEAD, *index, *sections, ""])


def settings_page() -> str:
    lines = [
        SETTINGS_HEAD,
        *_settings_table(Settings),
        "\n## Methods\n",
        "| `method` | Changes from the defaults |",
        "|---|---|",
    ]
    for method, sections in PRESETS.items():
        changes = [
            f"`{section}.{key}: {_yaml(value)}`"
            for section, keys in sections.items()
            for key, value in keys.items()
        ]
        lines.append(f"| `{method}` | {', '.join(changes) or 'None'} |")
    for name, field in Settings.model_fields.items():
        if isinstance(field.default, BaseModel):
            lines += [f"\n## {name}\n", *_settings_table(type(field.default))]
    return "\n".join([*lines, ""])


def _settings_table(section: type[BaseModel]) -> Iterator[str]:
    yield from ("| Key | Default | Meaning |", "|---|---|---|")
    for name, field in section.model_fields.items():
        if not isinstance(field.default, BaseModel):
            yield f"| `{name}` | {_default(field)} | {_cell(field.description or '')}{_choices(field)} |"


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    default = field.get_default(call_default_factory=True)
    return "" if default in (None, (), {}) else f"`{_yaml(default)}`"


def _choices(field: FieldInfo) -> str:
    kinds = [kind for kind in (field.annotation, *get_args(field.annotation)) if get_origin(kind) is Literal]
    return "".join(f" Choices: {', '.join(f'`{choice}`' for choice in get_args(kind))}." for kind in kinds)


def _yaml(value: object) -> str:
    return json.dumps(to_jsonable_python(value)).replace('"', "")


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")


PAGES = {"tables.md": tables_page, "settings.md": settings_page}

if __name__ == "__main__":
    for page, write in PAGES.items():
        Path(__file__).with_name(page).write_text(write(), encoding="utf-8")
    for suite in builtin_suites():
        path = Path(__file__).parents[1] / "expectations" / f"{suite.table}.json"
        path.write_text(to_native(suite), encoding="utf-8")
