"""Settings as the one-row dbt model that SQL and Python both read."""

import json
from datetime import date
from typing import Any, get_args

import pyarrow as pa
from pydantic import BaseModel

from peakcast.geography import standard_offset, zone_coordinates
from peakcast.settings.study import Settings

MIDDLE_LATITUDE = 40.0
SCALAR_TYPES = {bool: pa.bool_(), int: pa.int32(), float: pa.float64(), date: pa.date32()}


def settings_table(settings: Settings) -> pa.Table:
    """One column a setting, named `section_key`, and the whole object in `settings_json`."""
    offset_minutes = int(standard_offset(settings.time_zone).total_seconds() // 60)
    # A zone with no city, such as UTC, is placed by its seasons and at the longitude of its offset.
    side = 1 if "03" <= settings.seasons.summer[0] < "09" else -1
    latitude, longitude = zone_coordinates(settings.time_zone) or (side * MIDDLE_LATITUDE, offset_minutes / 4)
    return pa.table(
        {
            **_columns(settings),
            "standard_offset_minutes": pa.array([offset_minutes], pa.int32()),
            "zone_latitude": [latitude],
            "zone_longitude": [longitude],
            "settings_json": [settings.model_dump_json()],
        }
    )


def read_settings(relation: Any) -> Settings:
    """The typed settings back from `dbt.ref("settings")`."""
    return Settings.model_validate_json(relation.select("settings_json").fetchall()[0][0])


def _columns(section: BaseModel, prefix: str = "") -> dict[str, pa.Array]:
    columns = {}
    for name, field in type(section).model_fields.items():
        value = getattr(section, name)
        if isinstance(value, BaseModel):
            columns.update(_columns(value, f"{prefix}{name}_"))
        elif isinstance(value, dict):
            columns[prefix + name] = pa.array([json.dumps(value, sort_keys=True, default=str)])
        elif isinstance(value, tuple | list):
            columns[prefix + name] = pa.array([[str(entry) for entry in value]], pa.list_(pa.string()))
        else:
            # Typed from the annotation, so that an unset value is still a null of the right type.
            kinds = (field.annotation, *get_args(field.annotation))
            kind = next((SCALAR_TYPES[kind] for kind in SCALAR_TYPES if kind in kinds), pa.string())
            columns[prefix + name] = pa.array(
                [value if value is None or kind != pa.string() else str(value)], kind
            )
    return columns
