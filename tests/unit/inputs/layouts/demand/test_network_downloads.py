"""Invented files in the shapes that other networks and system operators publish."""

import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, plain, read, workbook

TRUTH = plain()
ALPHA, BETA = (rows.reset_index(drop=True) for _, rows in TRUTH.groupby("connection_point"))
START, END, MW = ALPHA["start"].dt.tz_localize(None), ALPHA["timestamp"], ALPHA["mw"]
DATE, TIME = START.dt.strftime("%d-%b-%Y"), END.dt.strftime("%R").replace("00:00", "24:00")


def rows(*columns):
    return pd.DataFrame(dict(enumerate(columns))).to_csv(index=False, header=False)


ONE_SITE = {
    "no header, a stamp": rows(END.dt.strftime("%d/%m/%Y %T"), MW),
    "no header, a date and a time": rows(DATE, TIME, MW),
    "no header, a comma at the end": rows(END, MW, ""),
    "no header, in a workbook": workbook({"Sheet1": ALPHA[["timestamp", "mw"]]}, header=False),
    "a stamp for a title": "2024-02-01 09:00,1\n1 site\n2024 data\ntimestamp,mw\n" + rows(END, MW),
    "a colon after the date": "DATE_TIME,MW,MVAR,MVA\n" + rows(END.dt.strftime("%F: %R"), MW, 2, 70),
    "from and to": workbook({"Data": pd.DataFrame({"From": START, "To": END, "MW": MW})}, startrow=5),
    "a year column": "Year,Zone Substation,Date,Time,Unit,Value\n"
    + rows(2024, "Alpha", DATE, TIME, "MW", MW),
}


@pytest.mark.parametrize("form", ONE_SITE)
def test_a_file_a_site(tmp_path, form):
    result = read(tmp_path, {"meter/Alpha_2023_2024.csv": ONE_SITE[form]}, meter={"unit": "MW"})
    assert_read_as(result, ALPHA)
    assert result.said("warning") == []


def test_several_columns_with_no_header_are_not_guessed_at(tmp_path):
    assert "The file has no header" in read(tmp_path, {"meter/a.csv": rows(END, MW, 70)}).only("error")


BOTH = rows(DATE, TIME, MW, 2, 300, BETA["mw"], 3, 400)
STACKED = {
    "names over the first": "Substation,,Alpha,,,Beta,,\nDate,Time,MW,MVAr,Amp,MW,MVAr,Amp\n" + BOTH,
    "labelled names, and a second row": "A network\n,,Zone Sub Name,Alpha,,Zone Sub Name,Beta,\n"
    ",,Supplied from,North,,Supplied from,South,\nDate,Time,MW,MVar,Amp,MW,MVar,Amp\n" + BOTH,
    "a group on top": ",,North,,,North,,\n,,Alpha,Alpha,,Beta,Beta,\nDate,Time,MW,Mvar,kV,MW,Mvar,kV\n"
    + BOTH,
    "each with its own stamps": "Alpha,,,Beta,,\nTime,MW,Mvar,Time,MW,Mvar\n"
    + rows(END, MW, 2, END, BETA["mw"], 3),
}


@pytest.mark.parametrize("form", STACKED)
def test_names_above_headings_that_repeat(tmp_path, form):
    result = read(tmp_path, {"meter/a.csv": STACKED[form]})
    assert_read_as(result, TRUTH)
    assert result.readings()["mvar"].unique().tolist() == [2, 3]
    assert result.said("warning") == []


def test_a_run_of_headings_with_no_name_is_refused(tmp_path):
    file = ",,Alpha,,,,,\nDate,Time,MW,MVAr,Amp,MW,MVAr,Amp\n" + BOTH
    assert "More than one column is headed 'MW'" in read(tmp_path, {"meter/a.csv": file}).only("error")


def test_a_forecast_beside_the_actual_load_is_not_a_point(tmp_path):
    spans = START.dt.strftime("%d.%m.%Y %R - ") + END.dt.strftime("%d.%m.%Y %R")
    header = "Time,Day-ahead Total Load Forecast [MW] - Zone,Actual Total Load [MW] - Zone\n"
    result = read(
        tmp_path, {"meter/a.csv": header + rows(spans, 9, MW.astype(object).mask(MW.index > 99, "n/e"))}
    )
    assert_read_as(result, ALPHA[:100].assign(connection_point="Actual Total Load - Zone"))


def test_starts_are_noticed_in_stamps_that_carry_their_zone(tmp_path):
    files = {
        "meter/a.csv": "Time Stamp,Time Zone,Name,PTID,Load (MW)\n" + rows(START, "AEDT", "Alpha", 7, MW)
    }
    assert "as interval starts do" in read(tmp_path, files).only("warning")
    result = read(tmp_path, files, meter={"timestamps": "interval_start"})
    assert_read_as(result, ALPHA)
    assert result.said("warning") == []


def test_a_numbered_hour_that_local_clocks_skip_is_doubted(tmp_path):
    starts = pd.Series(pd.date_range("2023-09-30", periods=72, freq="h"))
    files = {"meter/Alpha.csv": "Date,Hour,MW\n" + rows(starts.dt.date, starts.dt.hour + 1, 5)}
    assert "may not be local time" in read(tmp_path, files).only("warning")
    readings = read(tmp_path, files, meter={"clock": "standard"}).readings()
    assert readings["utc"].tolist() == (starts - pd.Timedelta(hours=10)).tolist()


def test_one_of_a_systems_many_columns_can_be_chosen(tmp_path):
    system = "DATE,PERIOD,ND,TSD\n" + rows(DATE, MW.index % 48 + 1, MW, 99)
    files = {"meter/a.csv": as_file(BETA), "system_demand/a.csv": system}
    assert "as `columns.value`" in read(tmp_path, files).said("error")[0]
    result = read(tmp_path, files, meter={"files": {"system_demand": {"columns": {"value": "ND"}}}})
    assert_read_as(result, pd.concat([BETA, ALPHA.assign(connection_point="SYSTEM")]))


def test_measured_reactive_power_is_preferred_to_apparent(tmp_path):
    file = "Time,Alpha MW,Alpha Mvar,Alpha MVA\n" + rows(END, 4, -3, 5)
    assert set(read(tmp_path, {"meter/a.csv": file}).readings()["mvar"]) == {-3}


def test_a_tag_that_heads_a_column_is_split_like_one_in_a_row(tmp_path):
    file = "Alpha.MW,,Beta.MW,\nTime,Value,Time,Value\n" + rows(END, MW, END, BETA["mw"])
    assert_read_as(read(tmp_path, {"meter/a.csv": file}), TRUTH)
