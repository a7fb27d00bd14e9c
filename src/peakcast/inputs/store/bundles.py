"""Join thousands of small Parquet parts into a few, since every file costs each SQL scan time and memory."""

import hashlib
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from peakcast.execution import Runner
from peakcast.inputs.grouping import grouped
from peakcast.inputs.store.parquet import open_part

SMALL_BYTES = 2**17
MOST_SMALL_PARTS = 500


def bundled(parts: list[Path], folder: Path, runner: Runner) -> list[Path]:
    """Files that hold the same rows. A new or changed part causes only its own bundle to be written."""
    small = {part for part in parts if part.stat().st_size < SMALL_BYTES}
    if len(small) <= MOST_SMALL_PARTS:
        small = set()
    # A part's folder is named by a hash, so its first digits share the parts out evenly.
    digits = 1 if len(small) < 16 * MOST_SMALL_PARTS else 2
    shares = grouped(sorted(small), lambda part: part.parent.name[:digits]).values()
    bundles = {
        folder / f"{hashlib.sha256(repr(own).encode()).hexdigest()[:32]}.parquet": own for own in shares
    }
    folder.mkdir(exist_ok=True)
    for stale in set(folder.iterdir()) - set(bundles):
        stale.unlink()
    runner.map(_write, [task for task in bundles.items() if not _is_whole(task[0])], use_threads=True)
    return sorted([*(set(parts) - small), *bundles])


def _is_whole(bundle: Path) -> bool:
    try:
        return pq.read_metadata(bundle).num_rows > 0
    except (OSError, ValueError):
        return False


def _write(task: tuple[Path, list[Path]]) -> None:
    bundle, parts = task
    partial = bundle.with_suffix(".partial")
    rows = pa.concat_tables(pq.ParquetFile(part).read(use_threads=False) for part in parts)
    with open_part(partial, rows.schema) as writer:
        writer.write_table(rows)
    partial.replace(bundle)
