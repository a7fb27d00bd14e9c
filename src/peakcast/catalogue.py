"""The published tables' descriptions, from the YAML that holds their contracts."""

from dataclasses import dataclass
from functools import cache

import yaml

from peakcast.project import project_folder


@dataclass(frozen=True)
class Table:
    name: str
    area: str
    description: str
    columns: dict[str, str]
    """Each column's description, in the table's order."""
    types: dict[str, str]


@cache
def catalogue() -> dict[str, Table]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    tables = {}
    for path in sorted((project_folder() / "models" / "marts").rglob("*.yml")):
        for model in yaml.load(path.read_text(encoding="utf-8"), loader).get("models", []):
            columns = {column["name"]: " ".join(column["description"].split()) for column in model["columns"]}
            types = {column["name"]: column["data_type"] for column in model["columns"]}
            description = " ".join(model["description"].split())
            tables[model["name"]] = Table(model["name"], path.parent.name, description, columns, types)
    return tables
