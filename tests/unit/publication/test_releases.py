import json
import shutil

import pytest
from studies import peakcast

from peakcast.problems import InputError
from peakcast.publication import releases


def current_text(published):
    return (published / "current" / "fct_max_demand.parquet").read_text()


def test_pruning_keeps_the_newest_and_the_current(published):
    assert peakcast("prune", published.parent, "--keep", 1).returncode == 0
    listed = json.loads(peakcast("releases", published.parent, "--json").stdout)
    assert [(row["number"], row["is_current"]) for row in listed] == [(2, True), (4, False)]
    assert current_text(published) == "release 2"


def test_an_earlier_release_can_be_made_current(published):
    assert peakcast("restore", published.parent, "previous").returncode == 0
    assert current_text(published) == "release 1"


def test_verify_names_each_difference(published):
    assert peakcast("verify", published.parent).returncode == 0
    (published / "current" / "fct_max_demand.parquet").write_text("edited")
    (published / "current" / "extra.txt").touch()
    result = peakcast("verify", published.parent)
    assert result.returncode == 1
    assert "fct_max_demand.parquet has changed" in result.stderr
    assert "extra.txt was added" in result.stderr


def test_a_damaged_release_is_not_restored(published):
    releases.find_release(published, "3").table("fct_max_demand").unlink()
    result = peakcast("restore", published.parent, 3)
    assert (result.returncode, current_text(published)) == (1, "release 2")
    assert "fct_max_demand.parquet is missing" in result.stderr


def test_a_newer_format_asks_for_an_upgrade(published):
    (published / "current" / "manifest.json").write_text('{"format_version": 99}')
    with pytest.raises(InputError, match="Upgrade peakcast"):
        releases.current_release(published).verify()


def test_an_unknown_release_is_bad_input(published):
    result = peakcast("verify", published.parent, 9)
    assert result.returncode == 2
    assert "no release '9'" in result.stderr


def test_current_copied_as_a_folder_is_kept_and_replaced(published):
    (published / "current").unlink()
    (published / "current").mkdir()
    (published / "current" / "kept.txt").touch()
    releases.make_current(published, releases.find_release(published, "4"))
    assert current_text(published) == "release 4"
    assert len(list(published.glob("current_before_*/kept.txt"))) == 1


def test_current_copied_as_a_folder_is_still_known_and_never_pruned(published, tmp_path):
    copy = shutil.copytree(published, tmp_path / "copy", symlinks=False)
    assert releases.current_release(copy).number == 2
    assert [release.number for release in releases.prune(copy, keep=0)] == [1, 3, 4]


def test_a_damaged_manifest_does_not_hide_the_other_releases(published):
    (releases.find_release(published, "3").folder / "manifest.json").write_text('{"format_version": null}')
    result = peakcast("releases", published.parent, "--json")
    assert [row["method"] for row in json.loads(result.stdout)] == ["aemo", "aemo", None, "aemo"]
    assert "0003_" in result.stderr


def test_comparing_with_a_damaged_table_names_it(published):
    result = peakcast("diff", published.parent)
    assert result.returncode == 2
    assert "fct_waterfall.parquet" in result.stderr
