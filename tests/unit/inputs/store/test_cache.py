import gc
import os
import pickle

import pytest
from input_studies import as_file, assert_read_as, plain, read

from peakcast.execution import Runner
from peakcast.inputs import read_study
from peakcast.inputs.sheets.sheet import Sheet
from peakcast.inputs.store import cache, parquet
from peakcast.settings import load_settings

TRUTH = plain()
FILES = {f"meter/{name}.csv": rows for name, rows in as_file(TRUTH).groupby("connection_point")}


def spy(monkeypatch, name, describe):
    calls, original = [], getattr(cache, name)

    def recording(*arguments):
        calls.append(describe(*arguments))
        return original(*arguments)

    monkeypatch.setattr(cache, name, recording)
    return calls


@pytest.fixture
def parsed(tmp_path, monkeypatch):
    """The files parsed after a first reading."""
    monkeypatch.setattr(cache, "SETTLING_NS", 0)
    read(tmp_path, FILES)
    return spy(monkeypatch, "parse_file", lambda member, *_: member.file)


def test_unchanged_files_are_not_even_opened(tmp_path, parsed, monkeypatch):
    opened = spy(monkeypatch, "member_on_disk", lambda _, file: file)
    assert_read_as(read(tmp_path, {}), TRUTH)
    assert opened == parsed == []


def test_registers_and_rewritten_bytes_do_not_cause_parsing(tmp_path, parsed):
    result = read(
        tmp_path, FILES | {"connection_points.csv": "connection_point,region,aliases\nNew,N,Alpha\nBeta,S,"}
    )
    assert sorted(result.rows("reading_sources", "connection_point", "region")) == [
        ("Beta", "S"),
        ("New", "N"),
    ]
    assert parsed == []


def test_an_edit_is_seen_even_with_the_same_size_and_modified_time(tmp_path, parsed):
    path = tmp_path / "study/meter/Beta.csv"
    before, old_ids = path.stat(), set(read(tmp_path, {}).rows("reading_sources", "source_id"))
    path.write_text(path.read_text().replace("Beta", "Zeta"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    result = read(tmp_path, {})
    assert set(result.readings()["owner"]) == {"Alpha", "Zeta"}
    assert parsed == ["meter/Beta.csv"]
    assert len(old_ids & set(result.rows("reading_sources", "source_id"))) == 1
    assert len(list((tmp_path / "cache/entries").iterdir())) == 2


def test_options_and_code_are_part_of_the_key(tmp_path, parsed, monkeypatch):
    read(tmp_path, {}, meter={"clock": "utc"})
    monkeypatch.setattr(cache, "code_fingerprint", lambda *_: "newer")
    read(tmp_path, {}, meter={"clock": "utc"})
    assert len(parsed) == 4


@pytest.mark.parametrize("pattern", ["*.parquet", "entry.json", "index.json"])
def test_damage_to_the_cache_is_repaired(tmp_path, parsed, pattern):
    for path in list((tmp_path / "cache").rglob(pattern)):
        path.write_bytes(path.read_bytes()[:20])
    assert_read_as(read(tmp_path, {}), TRUTH)


def test_an_interrupted_reading_leaves_nothing_that_is_trusted(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(cache, "write_json", interrupt)
        read(tmp_path, FILES)
    assert_read_as(read(tmp_path, {}), TRUTH)
    assert not list((tmp_path / "cache").rglob("partial*"))


def test_parts_are_bounded(tmp_path, monkeypatch):
    monkeypatch.setattr(parquet, "PART_ROWS", 200)
    result = read(tmp_path, {"meter/a.csv": as_file(TRUTH)})
    assert len(result.inputs.reading_files) == 2
    assert_read_as(result, TRUTH)


class Pickling(Runner):
    """Sends work and results through pickle, as Dask does."""

    def map(self, function, tasks, *shared, use_threads=False):
        function, tasks, shared = pickle.loads(pickle.dumps((function, tasks, shared)))
        return pickle.loads(pickle.dumps(super().map(function, tasks, *shared, use_threads=use_threads)))


def test_workers_give_the_same_tables(tmp_path):
    alone = read(tmp_path, FILES | {"meter/again.csv": as_file(TRUTH)}).inputs
    study = tmp_path / "study"
    shared = read_study(study, load_settings(study), tmp_path / "other", Pickling(threads=2))
    assert shared.tables == alone.tables


def test_a_files_text_is_freed_without_a_collection(tmp_path):
    """The command line collects rarely, so a sheet caught in a cycle stays until thousands have piled up."""

    def sheets():
        return sum(Sheet in type(each).__mro__ for each in gc.get_objects())

    gc.collect()
    gc.disable()
    try:
        before = sheets()
        read(tmp_path, FILES)
        assert sheets() == before
    finally:
        gc.enable()
