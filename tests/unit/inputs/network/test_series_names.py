"""One series in many files is one, and many series in like-named files are many."""

import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, daily_weather, plain, read, workbook

TRUTH = plain(first="2024-01-30", days=4)
BARE = TRUTH[["timestamp", "mw"]]
METER = {"meter/a.csv": as_file(TRUTH)}


def files_named(form):
    paths = [
        form.format(name=row.connection_point, day=row.start, n=row.start.day) for row in TRUTH.itertuples()
    ]
    return {f"meter/{path}": rows for path, rows in BARE.groupby(paths)}


@pytest.mark.parametrize(
    "form",
    [
        "{name}.{day:%Y%m}.csv",
        "{day:%Y-%m-%d}_{name}.csv",
        "{name} {day:%B %Y}.csv",
        "{name}_{day:%b}.csv",
        "{name}_{day:%d-%m-%Y}_to_{day:%d-%m-%Y}.csv",
        "connection_point={name}/month={day:%m}/data_0.csv",
        "ss={name}/year=2024/part-{n}.csv",
        "{name}/{day:%Y}/{day:%m}.csv",
        "{name}/load.csv",
    ],
)
def test_the_path_names_the_point(tmp_path, form):
    result = read(tmp_path, files_named(form))
    assert_read_as(result, TRUTH)
    assert result.said("warning") == []


def test_a_partition_can_be_a_channel(tmp_path):
    files = {f"meter/site=North%20Ryde/transformer={name}/0.csv": BARE[:192] for name in ("T1", "T2")}
    assert sorted(read(tmp_path, files).rows("reading_sources", "connection_point", "channel")) == [
        ("North Ryde", "T1"),
        ("North Ryde", "T2"),
    ]


def test_dated_names_of_series_that_run_together_stay_apart(tmp_path):
    files = {"meter/Unit 2024 A.csv": BARE[:192], "meter/Unit 2023 A.csv": BARE[192:]}
    assert set(read(tmp_path, files).readings()["owner"]) == {"Unit 2023 A", "Unit 2024 A"}


def test_numbered_instalments_are_doubted_and_a_pattern_joins_them(tmp_path):
    files = files_named("{name}_batch{n}.csv")
    assert ["name_pattern" in text for text in read(tmp_path, files).said("warning")] == [True, True]
    assert_read_as(read(tmp_path, files, meter={"name_pattern": r"(\w+)_batch"}), TRUTH)


def test_ids_that_collide_are_doubted_and_a_pattern_parts_them(tmp_path):
    rows = as_file(TRUTH).replace({"Alpha": "F1", "Beta": "F2"})
    files = {"meter/Ryde.csv": rows, "meter/Menai.csv": rows.assign(mw=rows["mw"] ** 0.5)}
    assert all("different series of one name" in text for text in read(tmp_path, files).said("warning"))
    result = read(tmp_path, files, meter={"name_pattern": r"(\w+)\.csv"})
    assert set(result.readings()["owner"]) == {"Menai F1", "Menai F2", "Ryde F1", "Ryde F2"}


def test_places_numbered_within_each_download_are_different_stations(tmp_path):
    days = daily_weather(station=0).rename(columns={"station": "location_id"})
    files = {"weather/coast.csv": days, "weather/hills.csv": days.assign(tmax=days["tmax"] + 3)}
    assert set(read(tmp_path, METER | files).weather()["station"]) == {"coast 0", "hills 0"}


def test_ignore_takes_series_columns_sheets_and_files_and_notices_a_slip(tmp_path):
    spare = as_file(plain(["Spare 1"]))
    files = {
        "meter/a.xlsx": workbook(
            {"Loads": pd.concat([as_file(TRUTH), spare]).assign(kW="text"), "Old": spare.assign(mw="?!")}
        ),
        "meter/broken.csv": "1,2\n3",
    }
    result = read(tmp_path, files, meter={"ignore": ["spare *", "kW", "Old", "broken.csv", "Gama"]})
    assert_read_as(result, TRUTH)
    assert "Nothing is called 'Gama'" in result.only("warning")
