from datetime import date

import pytest
from input_studies import as_file, plain, read

from peakcast.problems import InputError
from peakcast.settings import load_settings

CLEAN = """name: Réseau
time_zone: Australia/Sydney
holidays: [AU-NSW, 2024-01-15]
history_end: 2023-04-30
outputs: [max_demand, energy]
meter:
  timestamps: interval_start
  unit: kWh
  unit_slip_ratio: 50.5
  columns: {connection_point: Feeder}
weather:
  unit: F
"""
RESPELT = """---
Name: \u201cRéseau\u201d
Time Zone:\u00a0australia/sydney
HOLIDAYS: au-nsw, 15/01/2024
history-end: 30 April 2023
outputs: Max Demand, Energy
region:

Meter:
\tTimestamps: Interval Start
\tunit: KWH
\tunit_slip_ratio: 50,5
\tcolumns: {Connection Point: Feeder}
weather: {unit: fahrenheit}
"""


def load(folder, content):
    (folder / "study.yml").write_bytes(content.encode() if isinstance(content, str) else content)
    return load_settings(folder)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode("cp1252"),
        RESPELT,
    ],
    ids=["byte-order mark", "utf-16", "windows", "respelt"],
)
def test_each_form_gives_the_same_settings(tmp_path, content):
    settings = load(tmp_path, content)
    assert settings == load(tmp_path, CLEAN)
    assert (settings.name, settings.history_end, settings.meter.unit) == ("Réseau", date(2023, 4, 30), "kWh")


def test_names_that_yaml_would_convert_stay_text(tmp_path):
    settings = load(tmp_path, "time_zone: Europe/Oslo\nholidays: NO\nregion: ON\nmeter: {system_series: 010}")
    assert (settings.holidays, settings.region, settings.meter.system_series) == (("NO",), "ON", "010")


def test_every_mistake_is_reported_with_its_line(tmp_path):
    text = (
        "time_zone: UTC\nhorizon_yeers: 5\nhistory_end: 01/02/2024\nmeter:\n  unit: MVA\n  columns: "
        "{valeu: x}\nclock: utc\nTime_Zone: UTC"
    )
    with pytest.raises(InputError) as caught:
        load(tmp_path, text)
    expected = {
        2: "'horizon_years'",
        3: "YYYY-MM-DD",
        5: "'MW'",
        6: "Did you mean 'value'?",
        7: "'meter.clock'",
        8: "line 1",
    }
    assert [problem.line for problem in caught.value.problems] == list(expected)
    assert all(expected[problem.line] in str(problem) for problem in caught.value.problems)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "no settings"),
        ("name: a: b", "line 1: This is not valid YAML"),
        ("name: x", "`time_zone` is missing"),
        ("time_zone: UTC\nhistory_end: 0", "YYYY-MM-DD"),
        ("time_zone: UTC\nmeter: kW", "`meter` cannot be kW"),
        ("name: &a [*a]", "too deeply nested"),
        (b"PK\x03\x04\x00\x00\x01\x02\x03", "not text"),
    ],
)
def test_a_broken_file_is_explained(tmp_path, content, expected):
    with pytest.raises(InputError, match=expected):
        load(tmp_path, content)


def test_a_nearly_named_file_is_pointed_out(tmp_path):
    (tmp_path / "study.yml.txt").write_text(CLEAN, encoding="utf-8")
    with pytest.raises(InputError, match=r"Rename study\.yml\.txt"):
        load_settings(tmp_path)


@pytest.mark.parametrize(
    "zone,page,name",
    [
        ("Europe/Warsaw", "cp1250", "Łódź"),
        ("Europe/Athens", "cp1253", "Αθήνα"),
        ("Asia/Tokyo", "cp932", "表参道"),
    ],
)
def test_a_code_page_is_that_of_the_studys_country(tmp_path, zone, page, name):
    content = f"time_zone: {zone}\noutputs: energy\nregion: {name}\n".encode(page)
    result = read(tmp_path, {"study.yml": content, "meter/a.csv": as_file(plain())})
    assert set(result.rows("connection_points", "region")) == {(name,)}
    assert f"study.yml: The text is not UTF-8. Read as {page}, it has 'region: {name}'" in result.only("note")
