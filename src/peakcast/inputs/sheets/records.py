"""Find the tables in a tree of JSON or XML: lists of records, lists side by side, or values keyed by time."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from peakcast.inputs import limits
from peakcast.inputs.grouping import grouped
from peakcast.inputs.options import Options
from peakcast.inputs.sheets.documents import check_limit
from peakcast.inputs.sheets.sheet import HeldSheet, Sheet

Record = dict[str, str]
Path = tuple[str, ...]
# What a record takes from the objects around it. Their counts and coordinates are not readings.
LABEL = re.compile(r"(name|id|site|station|point|units?|uom|region|zone|meter|channel)$", re.IGNORECASE)
WHEN = re.compile(r"(date|day|time|timestamp)$", re.IGNORECASE)
STAMP = re.compile(r"\d{4}-\d\d-\d\d|\d{1,2}[/.]\d{1,2}[/.]\d{4}|\d{8,13}$")
MOST_LABELS = 12


def record_sheets(tree: Any, file: str, options: Options) -> Iterator[Sheet]:
    """A sheet for each place in the tree that holds records. Like places are named by their keys."""
    tables: dict[Path, list[Record]] = {}
    cells = 0
    for path, record in _records(tree, (), {}, is_entry=False):
        tables.setdefault(path, []).append(record)
        check_limit(file, len(tables), limits.MAX_DOCUMENT_TABLES, "tables")
        check_limit(file, cells := cells + len(record), limits.MAX_DOCUMENT_CELLS, "cells")
    headings = {path: tuple({key: 0 for record in own for key in record}) for path, own in tables.items()}
    cells = sum(len(headings[path]) * len(own) for path, own in tables.items())
    check_limit(file, cells, limits.MAX_DOCUMENT_CELLS, "cells")
    alike = Counter(headings.values())
    shared = set.intersection(*map(set, tables)) if tables else set()
    for path, keys in headings.items():
        rows = [list(keys), *([record.get(key, "") for key in keys] for record in tables.pop(path))]
        tab = " ".join(key for key in path if key not in shared) if alike[keys] > 1 else ""
        yield HeldSheet(file, options, enumerate(rows, start=1), tab)


def _records(node: Any, path: Path, around: Record, is_entry: bool) -> Iterator[tuple[Path, Record]]:
    if isinstance(node, list):
        for entry in _named_cells(node, None):
            yield from _records(entry, path, around, is_entry=True)
        return
    if not isinstance(node, dict):
        return
    if (keyed := _keyed_by_time(node)) is not None:
        yield from _records(keyed, path, around, is_entry=False)
        return
    own, nested = _flattened(node)
    columns = {key: value for key, value in nested.items() if _is_column(value)}
    if len(columns) == 1 == len(nested) and is_entry:
        # A day's readings, in order.
        own |= {str(place): _text(cell) for place, cell in enumerate(nested.popitem()[1], start=1)}
    if not nested:
        if is_entry:
            is_dated = any(STAMP.match(cell) for cell in own.values())
            taken = (key for key in around if key not in own and not (is_dated and WHEN.search(key)))
            yield path, own | {key: around[key] for key in taken}
        return
    labels = (key for key in own if LABEL.search(key) or (is_entry and WHEN.search(key)))
    around = dict(islice((around | {key: own[key] for key in labels}).items(), MOST_LABELS))
    for key, value in nested.items():
        if key not in columns:
            entries = list(_named_cells(value, node.get("columns"))) if isinstance(value, list) else value
            yield from _records(entries, (*path, *key.split("\n")), around, is_entry=False)
    yield from _side_by_side(node, columns, path, around)


def _side_by_side(
    node: dict[str, Any], columns: dict[str, list[Any]], path: Path, around: Record
) -> Iterator[tuple[Path, Record]]:
    """Lists of one length in one object are columns. The units of `daily` may be in `daily_units`."""
    for (parent, _), keys in grouped(
        columns, lambda key: (key.rpartition("\n")[0], len(columns[key]))
    ).items():
        units = node.get(f"{parent}_units")
        names = [key.rpartition("\n")[2] for key in keys]
        if isinstance(units, dict):
            names = [
                f"{name} ({units[name]})" if name in units and name != "time" else name for name in names
            ]
        for cells in zip(*(columns[key] for key in keys), strict=True) if len(keys) > 1 else ():
            yield from _records(dict(zip(names, cells, strict=True)), (*path, parent), around, is_entry=True)


def _flattened(node: dict[str, Any], parent: str = "") -> tuple[Record, dict[str, Any]]:
    """The plain values in an object and in those inside it, and the lists, by their keys on lines."""
    own, nested = Record(), dict[str, Any]()
    for key, value in node.items():
        if isinstance(value, dict) and _keyed_by_time(value) is None:
            inner, deeper = _flattened(value, f"{parent}{key}\n")
            own |= {
                f"{key} {name}" if name in own or name in node else name: cell for name, cell in inner.items()
            }
            nested |= deeper
        elif not isinstance(value, dict | list):
            own[_text(key)] = _text(value)
        elif value:
            nested[parent + key] = value
    return own, nested


def _keyed_by_time(node: dict[str, Any]) -> list[dict[str, Any]] | None:
    """{stamp: value}, {stamp: record}, or {column: {stamp or row: value}} as pandas and NASA write."""
    if node and all(STAMP.match(key) for key in node):
        return [
            {"time": key, **(own if isinstance(own, dict) else {"value": own})} for key, own in node.items()
        ]
    first = next(iter(node.values()), None)
    if not isinstance(first, dict) or not first or not all(key[:1].isdigit() for key in first):
        return None
    if not all(isinstance(own, dict) and own.keys() == first.keys() for own in node.values()):
        return None
    index = "time" if STAMP.match(next(iter(first))) else "index"
    return [{index: key, **{name: own[key] for name, own in node.items()}} for key in first]


def _named_cells(entries: list[Any], headings: Any) -> Iterator[Any]:
    """Rows that are lists become records, under the given headings or a first row of words."""
    rows = iter(entries)
    if not _is_column(headings) and _is_column(entries[0] if entries else None):
        is_words = not any(_text(cell)[:1].isdigit() for cell in entries[0])
        headings = next(rows) if is_words else ["time", "value"]
    for row in rows:
        if _is_column(row) and _is_column(headings):
            yield {
                _text(headings[at]) if at < len(headings) else f"column {at + 1}": cell
                for at, cell in enumerate(row)
            }
        else:
            yield row


def _is_column(value: Any) -> bool:
    return (
        isinstance(value, list) and bool(value) and not any(isinstance(cell, dict | list) for cell in value)
    )


def _text(value: Any) -> str:
    """JSON can spell half of a character, which cannot be stored."""
    text = "" if value is None else str(value)
    return text if text.isascii() else text.encode(errors="replace").decode()
