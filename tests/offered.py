"""Everything that peakcast offers its users. Run as a script, it adds what is new to the record."""

import importlib
import inspect
import pkgutil
from pathlib import Path
from typing import Literal, get_args, get_origin

import typer
import yaml
from pydantic import BaseModel

import peakcast
from peakcast.catalogue import catalogue
from peakcast.cli.app import app
from peakcast.inputs.registers.specs import SPECS
from peakcast.settings import Settings

RECORD = Path(__file__).parent / "compatibility" / "offered.yml"


def offered():
    return {
        **{
            f"command {name}": [option for parameter in command.params for option in parameter.opts]
            for name, command in typer.main.get_command(app).commands.items()
        },
        "settings": list(_settings(Settings)),
        **{
            f"input {spec.name}": [
                heading for column in spec.columns for heading in (column.name, *column.also.split())
            ]
            for spec in SPECS
        },
        **{
            f"table {name}": [f"{column} {kind}" for column, kind in table.types.items()]
            for name, table in catalogue().items()
        },
        **dict(_functions()),
    }


def recorded():
    return yaml.safe_load(RECORD.read_text(encoding="utf-8"))


def lacking(these, those):
    """What `those` has and `these` does not."""
    missing = [group for group in those if group not in these]
    return missing + [
        f"{group}: {name}"
        for group in those.keys() & these
        for name in those[group]
        if name not in these[group]
    ]


def _settings(section, prefix=""):
    for name, field in section.model_fields.items():
        yield prefix + name
        if isinstance(field.default, BaseModel):
            yield from _settings(type(field.default), f"{prefix}{name}.")
        for kind in (field.annotation, *get_args(field.annotation)):
            if get_origin(kind) is Literal:
                yield from (f"{prefix}{name}={choice}" for choice in get_args(kind))


def _functions():
    inner = [each.name for each in pkgutil.iter_modules(peakcast.__path__, "peakcast.") if each.ispkg]
    for package in ["peakcast", *inner]:
        module = importlib.import_module(package)
        for name in getattr(module, "__all__", ()):
            if inspect.isfunction(function := getattr(module, name)):
                yield f"function {package}.{name}", list(inspect.signature(function).parameters)
    yield "api", [*peakcast.__all__, *(f"Release.{name}" for name in dir(peakcast.Release) if name[0] != "_")]


if __name__ == "__main__":
    record = recorded()
    for group, names in offered().items():
        record[group] = list(dict.fromkeys([*record.get(group, []), *names]))
    heading = "# What peakcast has offered. `make docs` adds to it; nothing is ever taken out.\n"
    RECORD.write_text(heading + yaml.safe_dump(record, default_flow_style=None, width=100), encoding="utf-8")
