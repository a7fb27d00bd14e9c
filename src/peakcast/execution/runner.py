"""Run one function over many independent tasks: here, on this machine's cores, or on Dask."""

import gc
import threading
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import joblib
import pandas as pd
from joblib.externals.loky import ProcessPoolExecutor

from peakcast.execution.cluster import map_on_cluster
from peakcast.execution.fingerprint import code_fingerprint

Task = TypeVar("Task")
Result = TypeVar("Result")

# Starting worker processes costs a few seconds, which only a long list of fits repays.
MIN_TASKS_FOR_PROCESSES = 200
BATCHES_PER_WORKER = 8
KEY = "_task_key"
# An orphaned spare process ends after this long.
SPARE_IDLE_SECONDS = 300
# dbt runs two models at once. If both filled every core, memory would double and nothing would be gained.
_ALL_CORES = threading.RLock()

# joblib replaces a worker that has idled or grown, and loses no task by it.
warnings.filterwarnings("ignore", "A worker stopped while some jobs were given to the executor")


@dataclass(frozen=True)
class Runner:
    """`Runner()` works in this process and remembers nothing."""

    threads: int = 1
    scheduler: str | None = None
    cache: Path | None = None

    def map(
        self,
        function: Callable[..., Result],
        tasks: Sequence[Task],
        *shared: Any,
        use_threads: bool = False,
        are_long: bool = False,
    ) -> list[Result]:
        """Call `function(task, *shared)` for each task; results keep the tasks' order.

        `use_threads` suits work that DuckDB or Arrow does outside Python's lock. Tasks that `are_long`
        repay processes however few they are.
        """
        if not tasks:
            return []
        if self.scheduler:
            return map_on_cluster(self.scheduler, _run_batch, tasks, function, shared)
        if self.threads == 1 or (use_threads and len(tasks) == 1):
            return _run_batch(tasks, function, shared)
        if not (use_threads or are_long) and len(tasks) < MIN_TASKS_FOR_PROCESSES:
            return self.aside(_run_batch, tasks, function, shared).result()
        size = max(1, len(tasks) // (self.threads * BATCHES_PER_WORKER))
        batches = [tasks[start : start + size] for start in range(0, len(tasks), size)]
        pool = joblib.Parallel(self.threads, backend="threading" if use_threads else "loky", max_nbytes=None)
        with _ALL_CORES:
            done = pool(joblib.delayed(_run_batch)(batch, function, shared) for batch in batches)
        return [result for batch in done for result in batch]

    def aside(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        """Start a call in a spare process, so that this one can carry on. With one core, make it here."""
        if self.threads > 1:
            return _spare_process().submit(function, *arguments)
        done: Future[Result] = Future()
        done.set_result(function(*arguments))
        return done

    def fit(self, function: Callable[..., pd.DataFrame], tasks: Sequence[Task], *shared: Any) -> pd.DataFrame:
        """Like `map`, with the frames stacked, and tasks that the last build ran not run again.

        The function must be pure: a task is known by the content of its arguments.
        """
        if self.cache is None or not tasks:
            return _stack(self.map(function, tasks, *shared))
        context = joblib.hash((code_fingerprint(), shared))
        keys = [joblib.hash((context, task)) for task in tasks]
        store = self.cache / f"{function.__module__}.{function.__name__}.parquet"
        kept = _read_store(store)
        known = set(kept.attrs.pop(KEY, ()))
        kept = kept[kept[KEY].isin(keys)]
        missing = {key: task for key, task in zip(keys, tasks, strict=True) if key not in known}
        fresh = self.map(function, list(missing.values()), *shared)
        results = _stack(
            [kept, *(frame.assign(**{KEY: key}) for key, frame in zip(missing, fresh, strict=True))]
        )
        if missing:
            _write_store(store, results, keys)
        position = results[KEY].map({key: index for index, key in enumerate(keys)})
        return results.iloc[position.argsort(kind="stable")].drop(columns=KEY).reset_index(drop=True)


@cache
def _spare_process() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(
        1, timeout=SPARE_IDLE_SECONDS, initializer=gc.set_threshold, initargs=gc.get_threshold()
    )


def _run_batch(
    tasks: Sequence[Task], function: Callable[..., Result], shared: tuple[Any, ...]
) -> list[Result]:
    return [function(task, *shared) for task in tasks]


def _stack(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """Empty frames are left out, lest they change the others' types."""
    filled = [frame for frame in frames if len(frame)] or frames[-1:]
    return pd.concat(filled, ignore_index=True) if filled else pd.DataFrame()


def _read_store(store: Path) -> pd.DataFrame:
    try:
        return pd.read_parquet(store)
    except (OSError, ValueError):
        return pd.DataFrame({KEY: pd.Series(dtype="str")})


def _write_store(store: Path, results: pd.DataFrame, keys: list[str]) -> None:
    """The keys are listed apart from the rows, so that a task with no rows is remembered too."""
    results = results.copy(deep=False)
    results.attrs[KEY] = keys
    store.parent.mkdir(parents=True, exist_ok=True)
    partial = store.with_suffix(".partial")
    results.to_parquet(partial, index=False)
    partial.replace(store)
