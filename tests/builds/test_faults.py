"""Kills, a full disk and a lost worker leave the last release whole, and the next build recovers."""

import errno
import os
import shutil
import signal
import subprocess
import sys
import threading
import time

import duckdb
import pytest
from studies import build_study, differing_tables, environment

from peakcast.catalogue import catalogue
from peakcast.execution import Runner
from peakcast.publication import publishing, releases
from peakcast.settings import load_settings
from peakcast.workspace import SCHEMA, Workspace

# Runs `publish` alone, and dies without warning on a chosen call.
KILLED_PUBLICATION = """
import os, signal, sys, duckdb, pathlib, shutil
from peakcast.publication import publishing, releases
from peakcast.catalogue import catalogue
from peakcast.settings import load_settings
from peakcast.workspace import SCHEMA, Workspace
workspace = Workspace.of(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]))
exec(sys.argv[3] + " = lambda *_, **__: os.kill(os.getpid(), signal.SIGKILL)")
session = duckdb.connect(workspace.warehouse).execute(f"use {SCHEMA}")
publishing.publish(session, list(catalogue()), load_settings(workspace.study), workspace)
"""
# In order: writing tables, the gate's results and the manifest; the rename; before and during the switch.
PUBLICATION_KILLS = (
    "releases.Release.table",
    "publishing.write_results",
    "releases.file_hashes",
    "pathlib.Path.replace",
    "releases.make_current",
    "releases.pointers._is_folder",
)
DBT_KILLS = ("int_daily_peaks",)


def kill_build_when(built, is_time):
    command = [sys.executable, "-m", "peakcast", "build", built.study, "--out", built.out, "--verbose"]
    log = built.out.parent / "log"
    with log.open("w") as output:
        process = subprocess.Popen(
            command,
            stdout=output,
            stderr=output,
            env=environment(PYTHONUNBUFFERED="1"),
            start_new_session=True,
        )
    while not is_time(log.read_text()):
        assert process.poll() is None, log.read_text()[-2000:]
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def assert_untouched(built, release):
    current = releases.current_release(built.out / "published")
    assert (current.id, current.verify()) == (release.id, [])
    assert all(each.verify() == [] for each in releases.list_releases(built.out / "published"))


@pytest.mark.slow
def test_kills_at_eight_points_leave_the_last_release_whole(small, tmp_path):
    built = small.copy(tmp_path)
    release = releases.current_release(built.out / "published")
    for call in PUBLICATION_KILLS:
        result = subprocess.run(
            [sys.executable, "-c", KILLED_PUBLICATION, built.study, built.out, call], env=environment()
        )
        assert result.returncode == -signal.SIGKILL, call
        assert_untouched(built, release)

    shutil.rmtree(built.out / "work")
    kill_build_when(built, lambda _: any(files for _, _, files in os.walk(built.out / "work" / "inputs")))
    assert_untouched(built, release)
    for model in DBT_KILLS:
        kill_build_when(built, lambda log, model=model: f"model {SCHEMA}.{model} " in log)
        assert_untouched(built, release)

    recovered = build_study(built.study, built.out)
    assert releases.current_release(built.out / "published").id != release.id
    assert differing_tables(recovered, small) == []
    assert not list((built.out / "published" / "releases").glob(".*"))


def test_a_full_disk_leaves_no_partial_release(small, tmp_path, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    built = small.copy(tmp_path)
    release, workspace = (
        releases.current_release(built.out / "published"),
        Workspace.of(built.study, built.out),
    )
    monkeypatch.setattr(os, "fsync", fail)
    with duckdb.connect(workspace.warehouse) as session, pytest.raises(OSError, match="No space"):
        session.execute(f"use {SCHEMA}")
        publishing.publish(session, list(catalogue()), load_settings(built.study), workspace)
    assert_untouched(built, release)
    assert list((built.out / "published" / "releases").iterdir()) == [release.folder]


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two worker processes, all on loopback."""
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path / "dask")}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as local, Client(local) as client:
        yield client


@pytest.mark.slow
def test_a_cluster_gives_the_same_numbers_though_a_worker_is_lost(small, cluster, tmp_path):
    study = shutil.copytree(small.study, tmp_path / "study")
    with (study / "study.yml").open("a") as settings:
        settings.write(f"compute:\n  scheduler: {cluster.scheduler.address}\n  batch_readings: 1\n")
    processes, scheduler = cluster.run(os.getpid), cluster.cluster.scheduler
    killed, is_over = [], threading.Event()

    def kill_a_busy_worker():
        while not killed and not is_over.wait(0.005):
            for address, worker in list(scheduler.workers.items()):
                if not killed and any(task.prefix.name == "work" for task in list(worker.processing)):
                    os.kill(processes[address], signal.SIGKILL)
                    killed.append(address)

    killer = threading.Thread(target=kill_a_busy_worker)
    killer.start()
    try:
        built = build_study(study, tmp_path / "out")
    finally:
        is_over.set()
        killer.join()
    assert killed
    assert differing_tables(built, small, but=["fct_input_files"]) == []
    ran_in = Runner(scheduler=cluster.scheduler.address).map(lambda _: os.getpid(), range(4))
    assert os.getpid() not in ran_in
