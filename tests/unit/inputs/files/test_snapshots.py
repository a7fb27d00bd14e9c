"""A host project's models, read in place of files."""

import duckdb
import pytest
import yaml
from input_studies import SYDNEY, Read, as_file, assert_read_as, plain, write_files

from peakcast.execution import Runner
from peakcast.inputs import read_study
from peakcast.inputs.files.snapshots import copy_models
from peakcast.problems import InputError
from peakcast.settings import load_settings

TRUTH = plain()


def read_models(folder, files=None, readings=None, **queries):
    """Each input is a view named `my_<input>`, unless its query is None."""
    write_files(
        folder / "study", {"study.yml": yaml.safe_dump({**SYDNEY, "outputs": "energy"}), **(files or {})}
    )
    queries = {"meter": "from readings", **queries}
    with duckdb.connect() as host:
        host.from_df(as_file(TRUTH) if readings is None else readings).create("readings")
        for name, query in queries.items():
            if query:
                host.execute(f"create view my_{name} as {query}")
        models = copy_models(
            host, {name: (f"my_{name}", f"my_{name}") for name in queries}, folder / "models"
        )
    settings = load_settings(folder / "study")
    return Read(
        read_study(folder / "study", settings, folder / "cache", Runner(), models), settings.time_zone
    )


def test_rows_may_come_in_any_order_and_decimals_are_numbers(tmp_path):
    shuffled = "select * replace (mw::decimal(9, 2) as mw) from readings order by hash(mw)"
    assert_read_as(read_models(tmp_path, meter=shuffled), TRUTH)


@pytest.mark.parametrize("has_zone", [False, True])
def test_the_hour_that_is_repeated_is_told_apart(tmp_path, has_zone):
    truth = plain(first="2024-04-06")
    ends = (truth["start"] + (truth["utc"][1] - truth["utc"][0])).dt.tz_convert("UTC")
    readings = (
        as_file(truth).assign(timestamp=ends).sample(frac=1, random_state=0) if has_zone else as_file(truth)
    )
    assert_read_as(read_models(tmp_path, readings=readings), truth)


def test_a_model_takes_the_place_of_files_and_says_so(tmp_path):
    files = {
        "meter/old.csv": as_file(plain(points=["Gamma"])),
        "block_loads.csv": "connection_point,start_date,mw\nBeta,2030-01-01,9\n",
    }
    loads = "select 'Alpha' as connection_point, date '2027-10-01' as start_date, 4.5 as mw"
    result = read_models(tmp_path, files, block_loads=loads)
    assert_read_as(result, TRUTH)
    assert result.rows("block_loads", "mw", "source_file") == [(4.5, "model my_block_loads")]
    skipped = {file for file, status in result.rows("files", "file", "status") if status == "skipped"}
    assert skipped == set(files)


def test_a_model_with_no_rows_is_an_empty_input(tmp_path):
    loads = "select 'Alpha' as connection_point, date '2027-10-01' as start_date, 4.5 as mw where false"
    result = read_models(tmp_path, block_loads=loads)
    assert (result.said("error"), result.rows("block_loads")) == ([], [])


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ("'Alpha' as connection_point, 4 as mw", "start_date"),
        ("'Alfa' as connection_point, current_date as start_date, 4 as mw", "Alfa"),
        ("'Alpha' as connection_point, current_date as start_date, 'big' as mw", "big"),
    ],
)
def test_a_model_that_breaks_the_contract_is_named(tmp_path, columns, words):
    error = read_models(tmp_path, block_loads=f"select {columns}").only("error")
    assert error.startswith("model my_block_loads") and words in error


def test_a_mistyped_input_and_an_unbuilt_model_say_what_to_do(tmp_path):
    with pytest.raises(InputError) as raised:
        read_models(tmp_path, blockloads="select 1", transfers=None)
    assert [each.remedy for each in raised.value.problems] == [
        "Did you mean 'block_loads'?",
        "Build it first: `dbt build -s +my_transfers`.",
    ]
