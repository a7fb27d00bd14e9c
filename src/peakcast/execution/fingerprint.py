"""Identify the running code, so that nothing cached by other code is reused."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from peakcast import __version__

PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = ("duckdb", "numpy", "pandas", "pvlib", "pyarrow", "python-calamine", "scipy", "tzdata")


@cache
def code_fingerprint(*folders: Path) -> str:
    """Hash the product's version, the numeric libraries' versions and the source in `folders`.

    With no folders, the source is the whole Python package.
    """
    digest = hashlib.sha256(repr([__version__, *map(version, LIBRARIES)]).encode())
    for folder in folders or (PACKAGE,):
        for path in sorted(folder.rglob("*")):
            if path.suffix in {".py", ".sql", ".yml"}:
                digest.update(path.read_bytes())
    return digest.hexdigest()[:16]
