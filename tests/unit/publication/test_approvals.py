import json
import shutil

import pytest
from studies import peakcast
from typer.testing import CliRunner

from peakcast.cli.app import app
from peakcast.pipeline.output_folder import lock_output
from peakcast.problems import InputError
from peakcast.publication import releases


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def approved_text(published):
    return (published / "approved" / "fct_max_demand.parquet").read_text()


@pytest.fixture
def approved(published):
    """The first release was approved, then the third."""
    for number in (1, 3):
        assert (
            run("approve", published.parent, number, "--by", "Planning", "--note", "Für 2031").exit_code == 0
        )
    return published


def test_an_approval_is_recorded_beside_the_release_while_a_build_runs(published):
    before = releases.file_hashes(published / "releases")
    lock_output(published.parent)
    result = peakcast("approve", published.parent, "--by", "[bold]Planning", "--note", 'a\n"b"')
    assert "[bold]Planning approved 0002_" in result.stdout
    listed = json.loads(run("releases", published.parent, "--json").stdout)
    assert [[(each["by"], each["note"]) for each in row["approvals"]] for row in listed] == [
        *([], [("[bold]Planning", 'a\n"b"')], [], [])
    ]
    assert releases.file_hashes(published / "releases") == before


def test_the_approved_path_stays_while_drafts_come_and_go(approved):
    releases.make_current(approved, releases.find_release(approved, "4"))
    assert [release.number for release in releases.prune(approved, keep=0)] == [2]
    assert (approved_text(approved), releases.find_release(approved, "approved").number) == ("release 3", 3)
    assert run("verify", approved.parent).stdout.count("as Planning approved it") == 2


def test_the_last_approval_wins_even_of_an_older_release(approved):
    run("approve", approved.parent, 1, "--by", "Board")
    assert approved_text(approved) == "release 1"


def reseal(folder):
    (folder / "fct_max_demand.parquet").write_text("edited")
    manifest = json.loads((folder / "manifest.json").read_text())
    (folder / "manifest.json").write_text(json.dumps({**manifest, "files": releases.file_hashes(folder)}))


def edit(path):
    path.write_text(path.read_text(encoding="utf-8").replace("Planning", "Board"), encoding="utf-8")


@pytest.mark.parametrize(
    ("pattern", "harm", "says"),
    [
        ("releases/0003_*", reseal, "not the release that approval 2 was given to"),
        (
            "releases/0001_*/*.parquet",
            lambda path: path.write_text("x"),
            "fct_max_demand.parquet has changed",
        ),
        ("releases/0001_*", shutil.rmtree, "was approved, and is missing"),
        ("approvals/0001_*", edit, "damaged or was edited"),
        ("approvals/0001_*", lambda path: path.write_text("[]"), "damaged or was edited"),
        ("approvals/0001_*", lambda path: path.unlink(), "approval 1 is missing"),
        ("approvals/0002_*", lambda path: path.unlink(), "does not hold 0001_"),
        ("approvals", shutil.rmtree, "no approval on record"),
        ("approved", lambda path: path.unlink(), "does not hold 0003_"),
    ],
)
def test_verify_finds_what_became_of_an_approval(approved, pattern, harm, says):
    harm(next(approved.glob(pattern)))
    result = run("verify", approved.parent)
    assert result.exit_code == 1
    assert says in result.stderr


def test_a_changed_release_is_not_served_as_approved_and_a_damaged_record_still_protects(approved):
    reseal(releases.find_release(approved, "3").folder)
    with pytest.raises(InputError, match="not the release that approval 2"):
        releases.find_release(approved, "approved")
    assert run("verify", approved.parent, "approved").exit_code == 1
    next(approved.glob("approvals/0001_*")).write_text("")
    assert [release.number for release in releases.prune(approved, keep=0)] == [4]


def test_nothing_is_approved_without_a_name_or_a_whole_release(published):
    with pytest.raises(InputError, match="needs a name"):
        run("approve", published.parent, "--by", " ")
    (published / "current" / "fct_max_demand.parquet").write_text("edited")
    assert run("approve", published.parent, "--by", "Planning").exit_code == 1
    with pytest.raises(InputError, match="No release has been approved"):
        run("diff", published.parent, "approved")
