"""Gather a file's readings by series, in bounded memory, however the file interleaves them."""

import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import numpy as np

from peakcast.inputs.series.readings import Readings, Series

HELD_READINGS = 4_000_000


class Spool:
    def __init__(self, runs: Iterable[Readings], scratch: Path) -> None:
        self._held: dict[Series, list[Readings]] = {}
        # Where each spilt run starts in the file, and how many readings it has.
        self._spilt: dict[Series, list[tuple[int, int]]] = {}
        self._file: IO[bytes] | None = None
        count = 0
        for run in runs:
            self._held.setdefault(run.series, []).append(run)
            if (count := count + len(run.stamps)) > HELD_READINGS:
                self._spill(scratch)
                count = 0

    @property
    def series(self) -> list[Series]:
        return list(self._held)

    def _spill(self, scratch: Path) -> None:
        self._file = self._file or tempfile.TemporaryFile(dir=scratch)  # noqa: SIM115
        for series, runs in self._held.items():
            if runs:
                run = _joined(runs)
                self._spilt.setdefault(series, []).append((self._file.tell(), len(run.stamps)))
                for array in (run.stamps, run.values, run.other):
                    if array is not None:
                        self._file.write(np.ascontiguousarray(array).data)
                runs.clear()

    def _read_back(self, series: Series) -> Iterator[Readings]:
        for start, count in self._spilt.get(series, []):
            assert self._file
            self._file.seek(start)
            arrays = np.frombuffer(self._file.read(count * (24 if series.other_unit else 16))).reshape(
                -1, count
            )
            yield Readings(series, arrays[0].view(np.int64), *arrays[1:])

    def __iter__(self) -> Iterator[Readings]:
        """Each whole series, once."""
        try:
            for series in list(self._held):
                yield _joined([*self._read_back(series), *self._held.pop(series)])
        finally:
            if self._file:
                self._file.close()


def _joined(runs: list[Readings]) -> Readings:
    if len(runs) == 1:
        return runs[0]
    others = [run.other for run in runs if run.other is not None]
    return Readings(
        runs[0].series,
        np.concatenate([run.stamps for run in runs]),
        np.concatenate([run.values for run in runs]),
        np.concatenate(others) if others else None,
    )
