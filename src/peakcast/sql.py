"""Users' text in the few SQL statements that take no parameters."""

import glob
from collections.abc import Iterable
from pathlib import Path


def sql_text(text: str) -> str:
    """
    >>> print(sql_text("O'Brien"))
    'O''Brien'
    """
    return "'" + text.replace("'", "''") + "'"


def sql_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def sql_path(path: Path) -> str:
    """DuckDB reads a path as a pattern."""
    return sql_text(glob.escape(str(path)))


def parquet_scan(paths: Iterable[Path]) -> str:
    """A scan of exactly these files, whatever their folders are called."""
    return f"read_parquet([{', '.join(map(sql_path, paths))}], hive_partitioning = false)"
