import os

import numpy as np
import pandas as pd

from peakcast.execution import Runner

calls = []


def total(task, offset):
    calls.append(task.tolist())
    return pd.DataFrame({"total": [task.sum() + offset]})


def test_only_changed_tasks_are_fitted_again(tmp_path):
    runner = Runner(cache=tmp_path)
    runner.fit(total, [np.array([1, 2]), np.array([3, 4])], 0)
    calls.clear()
    result = runner.fit(total, [np.array([3, 5]), np.array([1, 2])], 0)
    assert result["total"].tolist() == [8, 3]
    assert calls == [[3, 5]]


def test_a_change_to_what_tasks_share_refits_them_all(tmp_path):
    runner = Runner(cache=tmp_path)
    runner.fit(total, [np.array([1, 2])], 0)
    assert runner.fit(total, [np.array([1, 2])], 10)["total"].tolist() == [13]


def test_a_damaged_cache_is_ignored(tmp_path):
    runner = Runner(cache=tmp_path)
    runner.fit(total, [np.array([1, 2])], 0)
    (store,) = tmp_path.iterdir()
    store.write_bytes(store.read_bytes()[:50])
    assert runner.fit(total, [np.array([1, 2])], 0)["total"].tolist() == [3]


def test_many_tasks_go_to_other_processes_and_keep_their_order():
    results = Runner(threads=2).map(lambda number: (number**2, os.getpid()), range(300))
    assert [square for square, _ in results] == [number**2 for number in range(300)]
    assert os.getpid() not in {process for _, process in results}


def nothing(task):
    calls.append(task)
    return pd.DataFrame({"total": pd.Series(dtype=float)})


def test_a_task_with_no_rows_is_remembered_too(tmp_path):
    calls.clear()
    for _ in range(2):
        assert list(Runner(cache=tmp_path).fit(nothing, [1, 2])) == ["total"]
    assert calls == [1, 2]
