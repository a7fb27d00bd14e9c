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


def parquet_scan(paths: Iterable[Path]) -> str:
    """A scan of exactly these files, whatever their folders are called."""
    listed = ", ".join(sql_text(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{listed}], hive_partitioning = false)"
