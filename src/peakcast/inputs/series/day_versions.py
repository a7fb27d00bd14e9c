"""When each day of a series was last updated, packed as short text to be kept with the series."""

import base64
import zlib

import numpy as np


def pack_versions(versions: dict[int, int]) -> str:
    """
    >>> unpack_versions(pack_versions({19739: 20240209113000, 19738: 20240122030000}))
    {19738: 20240122030000, 19739: 20240209113000}
    """
    steps = np.diff(np.array(sorted(versions.items()), "<i8").reshape(-1, 2).T, prepend=0).astype("<i8")
    return base64.b64encode(zlib.compress(steps.tobytes())).decode() if versions else ""


def unpack_versions(packed: str) -> dict[int, int]:
    steps = np.frombuffer(zlib.decompress(base64.b64decode(packed)), "<i8").reshape(2, -1)
    return dict(zip(*steps.cumsum(axis=1).tolist(), strict=True))
