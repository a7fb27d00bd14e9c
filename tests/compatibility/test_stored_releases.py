"""Each `release_format_N.tar.xz` is a release of the small study, as format N was first written.

Only report.html, which is mostly the chart library, was taken out of it and of its manifest.
"""

import json
import tarfile
from pathlib import Path

import pandas as pd
import pytest
from studies import peakcast

from peakcast.publication import releases
from peakcast.publication.comparison import compare
from peakcast.publication.vintages import earlier_forecasts
from peakcast.settings import Settings


@pytest.fixture(scope="module", params=range(1, releases.FORMAT_VERSION + 1))
def stored(request, tmp_path_factory):
    published = tmp_path_factory.mktemp("stored") / "published"
    with tarfile.open(Path(__file__).with_name(f"release_format_{request.param}.tar.xz")) as archive:
        # Filters came in Python 3.11.4.
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(published / "releases")
    (release,) = releases.list_releases(published)
    releases.make_current(published, release)
    assert release.manifest["format_version"] == request.param
    return release


def test_it_verifies_and_every_table_exports_whole(stored, tmp_path):
    assert stored.verify() == []
    result = peakcast("export", stored.folder, "--to", tmp_path, "--json")
    assert json.loads(result.stdout)["release_id"] == stored.id
    rows = {name: len(pd.read_csv(tmp_path / f"{name}.csv")) for name in stored.manifest["tables"]}
    assert rows == stored.manifest["tables"]


def test_its_settings_are_still_a_valid_study(stored):
    assert Settings.model_validate(stored.manifest["settings"]).time_zone == "Australia/Sydney"


def test_a_later_build_reads_all_its_forecasts(stored):
    forecasts = earlier_forecasts(stored.folder.parents[1], last_year=None)
    assert len(forecasts) == stored.manifest["tables"]["fct_max_demand"] > 0


def test_it_compares_with_a_release_of_today(stored, small):
    comparison = compare(stored, releases.current_release(small.out / "published"))
    assert (comparison.added, comparison.removed) == ([], [])
    for move in comparison.moves:
        assert sum(move["steps"].values()) == pytest.approx(move["new_mw"] - move["old_mw"], abs=1e-4)


def test_it_is_approved_and_gated_and_a_suite_for_a_later_table_says_what_it_lacks(stored, tmp_path):
    output = stored.folder.parents[2]
    assert peakcast("approve", output, "--by", "Planning").returncode == 0
    (tmp_path / "later.yml").write_text("table: dim_poe")
    result = peakcast("gate", output, "approved", "--suites", tmp_path, "--json")
    checks = json.loads(result.stdout)["checks"]
    refusals = {each["examples"] for each in checks if each["severity"] == "blocking" and not each["passed"]}
    assert refusals == (
        set() if "dim_poe" in stored.manifest["tables"] else {"Not run: this release lacks dim_poe."}
    )
    passed = {each["check_name"] for each in checks if each["status"] == "passed"}
    assert {"poe10_above_poe50", "sums_match_system_forecast", "live_points_accounted_for"} <= passed


@pytest.mark.parametrize(
    "command",
    [("traces", "--year", 2030, "--to", "year.csv"), ("export", "--planning-table", "--to", "plan.xlsx")],
)
def test_a_command_that_needs_what_it_lacks_says_so(stored, tmp_path, command):
    result = peakcast(*command, stored.folder, cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "An earlier peakcast made this release" in result.stderr
