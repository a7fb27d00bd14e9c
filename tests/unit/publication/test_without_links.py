"""Publishing under Windows' rules for files, which are imitated here: it has not been run on Windows."""

import errno
import os
import stat
from pathlib import Path

import pytest

from peakcast.publication import disk, releases, sign_off

TABLE = "fct_max_demand.parquet"


@pytest.fixture
def held(monkeypatch):
    """Paths that a reader has open. Neither they nor their folders can be moved, replaced or deleted."""
    paths, replace, unlink, opener = [], os.replace, os.unlink, os.open

    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Access is denied")

    def windows_replace(source, target):
        is_held = any(path.is_relative_to(each) for path in paths for each in (source, target))
        return refuse() if is_held or Path(target).is_dir() else replace(source, target)

    def windows_unlink(path, **where):
        return unlink(path, **where) if os.lstat(path, **where).st_mode & stat.S_IWUSR else refuse()

    def windows_open(path, flags, *rest, **where):
        is_folder = not where and flags == os.O_RDONLY and Path(path).is_dir()
        return refuse() if is_folder else opener(path, flags, *rest, **where)

    monkeypatch.setattr(disk, "IS_WINDOWS", True)
    monkeypatch.setattr(disk, "PAUSES_SECONDS", (0, 0))
    for name, step in {
        "symlink": refuse,
        "replace": windows_replace,
        "unlink": windows_unlink,
        "open": windows_open,
    }.items():
        monkeypatch.setattr(os, name, step)
    return paths


def switch(published, number):
    sign_off.restore(published, releases.find_release(published, str(number)))


def state(published):
    return releases.current_release(published).number, (published / "current" / TABLE).read_text()


def test_copies_take_over_from_links_and_leave_nothing_behind(published, held):
    switch(published, 3)
    sign_off.approve(published, releases.current_release(published), "Planning")
    switch(published, 4)
    assert state(published) == (4, "release 4")
    assert (published / "approved" / TABLE).read_text() == "release 3"
    assert releases.locate(published / "current").id == (published / "current.txt").read_text().strip()
    assert sorted(path.name for path in published.iterdir() if not path.is_symlink()) == [
        *("approvals", "approved", "approved.txt", "current", "current.txt", "releases")
    ]


def test_a_file_system_that_refuses_links_gets_copies_from_then_on(published, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EPERM, "Operation not permitted")

    with monkeypatch.context() as patch:
        patch.setattr(os, "symlink", refuse)
        switch(published, 3)
    switch(published, 4)
    assert (state(published), (published / "current").is_symlink()) == ((4, "release 4"), False)


def test_a_reader_keeps_its_whole_copy_and_the_release_is_published_all_the_same(published, held, caplog):
    switch(published, 3)
    held.append(published / "current" / TABLE)
    switch(published, 4)
    assert state(published) == (4, "release 3")
    assert "Close it and run `peakcast restore" in caplog.text
    assert "does not hold 0004_" in sign_off.stable_path_faults(published)[0]
    held.clear()
    switch(published, "current")
    assert (state(published), sign_off.stable_path_faults(published)) == ((4, "release 4"), [])


def test_restore_renews_an_approved_copy_that_a_reader_held(published, held):
    sign_off.approve(published, releases.find_release(published, "1"), "Planning")
    held.append(published / "approved" / TABLE)
    sign_off.approve(published, releases.find_release(published, "3"), "Planning")
    assert (published / "approved" / TABLE).read_text() == "release 1"
    held.clear()
    switch(published, "current")
    assert (published / "approved" / TABLE).read_text() == "release 3"


def test_pruning_deletes_read_only_files_and_passes_over_a_release_in_use(published, held):
    for release in releases.list_releases(published):
        disk.seal(release.folder)
    held.append(releases.find_release(published, "1").table("fct_max_demand"))
    assert [release.number for release in releases.prune(published, keep=0)] == [3, 4]
    assert len(list((published / "releases").iterdir())) == 2


@pytest.mark.parametrize("moves", range(3))
def test_a_switch_stopped_at_any_move_names_a_whole_release_and_the_next_one_mends_it(
    published, held, monkeypatch, moves
):
    switch(published, 3)
    allowed, move = iter(range(moves)), disk.move

    def move_until_stopped(source, target):
        if next(allowed, None) is None:
            raise KeyboardInterrupt
        move(source, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(disk, "move", move_until_stopped)
        switch(published, 4)
    assert releases.current_release(published).number == (4 if moves else 3)
    assert not (published / "current").exists() or releases.Release(published / "current").verify() == []
    switch(published, 1)
    assert (state(published), list(published.glob(".*"))) == ((1, "release 1"), [])


def test_work_saved_in_a_copy_is_kept_and_a_file_browsers_litter_is_not(published, held):
    switch(published, 3)
    (published / "current" / ".DS_Store").touch()
    assert sign_off.stable_path_faults(published) == []
    (published / "current" / "mine.pbix").touch()
    switch(published, 4)
    assert len(list(published.glob("current_before_*/mine.pbix"))) == 1
