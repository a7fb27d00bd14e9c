"""Ordinary names, states and titles that only look like something that the readers act on."""

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, plain, read

TRUTH = plain(["Alpha"])
FILE = as_file(TRUTH)
METER = {"meter/a.csv": FILE}
NAMES = ["Export Park", "Import Terminal", "Amp Road", "Bad Homburg", "St.Kilda", "Apparent Ltd", "B1", "AE"]


def labelled(heading, labels):
    return pd.concat(FILE.assign(**{heading: label}) for label in labels)


def wide(*headings):
    return pd.DataFrame({"timestamp": FILE["timestamp"], **dict.fromkeys(headings, FILE["mw"])})


def test_points_keep_their_names(tmp_path):
    names = sorted([*NAMES, "A", "V", "Solar_5_MW", "Ryde_132_11_kV"])
    file = labelled("connection_point", names).rename(columns={"mw": "value"})
    result = read(tmp_path, {"meter/a.csv": file}, meter={"unit": "MW"})
    assert_read_as(result, pd.concat(TRUTH.assign(connection_point=name) for name in names))


@pytest.mark.parametrize("folder,heading", [("meter", "transformer"), ("embedded_generation", "generator")])
def test_plant_is_added_whatever_its_name(tmp_path, folder, heading):
    result = read(tmp_path, METER | {f"{folder}/a.csv": labelled(heading, NAMES)})
    totals = result.readings().groupby("channel")["mw"].sum()
    np.testing.assert_allclose(totals[NAMES], FILE["mw"].sum())
    assert result.said("warning") == []


def test_a_channel_that_may_be_a_name_is_added_with_a_warning(tmp_path):
    labels = ["Export Park", "Alpha Export (MW)", "T1 export to grid"]
    result = read(tmp_path, {"meter/a.csv": labelled("channel", labels)})
    assert np.sign(result.readings().groupby("channel")["mw"].sum()[labels]).tolist() == [1, -1, -1]
    assert "'Export Park' is taken for a name" in result.only("warning")


def test_generation_that_its_label_makes_negative_is_doubted(tmp_path):
    result = read(tmp_path, METER | {"embedded_generation/a.csv": labelled("channel", ["Delivered"])})
    assert "generation of 'Alpha' is never above zero" in result.only("warning")


def test_tags_of_numbered_plant_are_split(tmp_path):
    file = labelled("connection_point", ["T1_MW", "T1_MVAR", "FDR_12_AMPS"]).rename(columns={"mw": "value"})
    result = read(tmp_path, {"meter/a.csv": file})
    assert_read_as(result, TRUTH.assign(connection_point="T1"))
    assert "Rows of 'FDR_12 AMPS'" in result.said("note")[1]


@pytest.mark.parametrize(
    "names", [["A", "B", "V"], ["Ryde", "Ryde (A)", "Ryde (B)"], ["Regina", "Swift Current"]]
)
def test_one_heading_with_a_unit_does_not_make_amps_of_the_others(tmp_path, names):
    result = read(tmp_path, {"meter/a.csv": wide(*names, "Zetland MW")}, meter={"unit": "MW"})
    assert sorted(set(result.readings()["owner"])) == [*names, "Zetland"]


@pytest.mark.parametrize(
    "heading,flag,is_kept",
    [
        ("Status", "Shutdown", True),
        ("Status", "Out of service", True),
        ("OPCStatus", 0, True),
        ("OPCStatus", 2**31, False),
        ("Quality", "Offline", False),
    ],
)
def test_the_state_of_plant_does_not_disown_its_readings(tmp_path, heading, flag, is_kept):
    file = FILE.assign(**{heading: np.where(FILE.index < 50, str(flag), "")})
    assert_read_as(read(tmp_path, {"meter/a.csv": file}), TRUTH if is_kept else TRUTH[50:])


def titled(tmp_path, title, file):
    return read(tmp_path, {"meter/a.csv": f"{title}\n{file.to_csv(index=False)}"})


@pytest.mark.parametrize(
    "title,per_mw,is_stated",
    [
        ("Customers with PV (kW) excluded. Demand in MW", 1, True),
        ('"Ratings in MVA, loads in kW"', 1000, True),
        ("Unit:,kW\nExported today", 1000, True),
        ("Loads in kW for 2024", 1000, True),
        ("Energy in MWh is in the other sheet", 1, False),
        ("Demand in MW; PV capacity in kW", 1, False),
    ],
)
def test_a_unit_in_passing_is_not_the_files_unit(tmp_path, title, per_mw, is_stated):
    result = titled(tmp_path, title, FILE.assign(value=FILE["mw"] * per_mw).drop(columns="mw"))
    assert_read_as(result, TRUTH)
    assert ("as the title says" if is_stated else "MW is assumed") in str(result.inputs.problems[0])


@pytest.mark.parametrize(
    "title,hours",
    [
        ("Times are UTC/GMT +10", 10),
        ("All times are in AEST.", 10),
        ("Time zone: UTC+10 (AEST)", 10),
        ("Time zone: GMT+11", 11),
        ("Time zone: UTC (converted to local)", 11),
        ("Timezone: (UTC+10:00) Sydney", 11),
    ],
)
def test_a_titles_clock_is_read_whole(tmp_path, title, hours):
    file = FILE.assign(timestamp=TRUTH["utc"] + pd.Timedelta(hours=hours, minutes=30))
    assert_read_as(titled(tmp_path, title, file), TRUTH)


def test_a_column_that_says_standard_time_in_summer_is_doubted(tmp_path):
    files = {"meter/a.csv": FILE.assign(time_zone="AEST")}
    assert "says standard time during daylight saving" in read(tmp_path, files).only("warning")
    assert read(tmp_path, files, meter={"clock": "standard"}).said("warning") == []


@pytest.mark.parametrize(
    "title,headings,cells,doubt",
    [
        ("Small ones in kW are left out", "load", "3", "the title names another unit"),
        ("", "mw,unit", "3,kW", "a row names another unit"),
        ("Sites above 500 kW", "load,units", "3,250", ""),
    ],
)
def test_a_table_keeps_its_unit_when_another_is_only_mentioned(tmp_path, title, headings, cells, doubt):
    table = f"{title}\nconnection_point,start_date,{headings}\nAlpha,2026-01-01,{cells}\n"
    result = read(tmp_path, METER | {"block_loads.csv": table})
    assert result.rows("block_loads", "mw") == [(3,)]
    assert doubt in result.only("warning") if doubt else result.said("warning") == []


def test_a_drivers_growth_is_not_its_level(tmp_path):
    result = read(tmp_path, METER | {"drivers.csv": "year,GDP (%),Population (000s)\n2020,2.5,800\n"})
    assert result.rows("drivers", "driver") == [("gdp_percent",), ("population",)]


def test_months_that_could_be_two_years_are_settled_by_the_others(tmp_path):
    months = pd.period_range("2001-01", "2012-12", freq="M")
    table = pd.DataFrame({"connection_point": "Alpha", "date": months.astype(str), "mw": 1})
    result = read(tmp_path, METER | {"pv_capacity.csv": table[1:]})
    assert result.rows("pv_capacity", "date") == [(month.start_time.date(),) for month in months[1:]]
    assert result.said("error") == []


def test_equal_readings_that_an_unread_column_tells_apart_are_doubted(tmp_path):
    files = {"meter/a.csv": labelled("Tx", ["T1", "T2"]).assign(Owner="Us")}
    assert "144 readings, which count once, though its rows differ under 'Tx'." in read(tmp_path, files).only(
        "warning"
    )
    added = read(tmp_path, files, meter={"columns": {"channel": "Tx"}}).readings()
    assert added["mw"].sum() == pytest.approx(2 * FILE["mw"].sum())


def test_rows_that_are_repeated_whole_count_once_unremarked(tmp_path):
    truth = plain()
    file = as_file(truth).assign(Code=truth["connection_point"].str[0], Sequence=truth.index)
    result = read(tmp_path, {"meter/a.csv": pd.concat([file, file])})
    assert_read_as(result, truth)
    assert result.inputs.problems == []
