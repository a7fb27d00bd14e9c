"""Invented exports in the manner of other utilities, historians and countries, against what was written."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from input_studies import as_file, assert_read_as, plain, read

from peakcast.inputs.cells import numbers
from peakcast.inputs.cells.conventions import Conventions
from peakcast.inputs.options import Options

TRUTH = plain()
FILE = as_file(TRUTH)
ALPHA, BETA = (rows.reset_index(drop=True) for _, rows in TRUTH.groupby("connection_point"))
IS_BAD = TRUTH.index.isin(range(5, 45))


def export(tmp_path, file, **settings):
    return read(tmp_path, {"meter/Alpha.csv": file}, **settings)


def wide(**columns):
    return pd.DataFrame({"timestamp": ALPHA["timestamp"], **columns})


FLAGS = np.where(IS_BAD, "Bad", "Good")
SPOILT = FILE.assign(mw=FILE["mw"].mask(IS_BAD, 999))
DISOWNED = {
    "a state for a number": FILE.assign(mw=FILE["mw"].astype(object).mask(IS_BAD, "I/O Timeout")),
    "states that fill the first rows": wide(
        Alpha_MW=ALPHA["mw"].astype(object).mask(IS_BAD[:144], "Pt Created"), Beta_MW=BETA["mw"]
    ),
    "a flag": SPOILT.assign(Quality=FLAGS),
    "an OPC code": SPOILT.assign(OPCQuality=np.where(IS_BAD, 24, 192)),
    "a flag named for its series": wide(
        Alpha_MW=SPOILT["mw"][:144], Beta_MW=BETA["mw"], Alpha_Status=FLAGS[:144]
    ),
    "a flag after each series": wide(a=SPOILT["mw"][:144], b=FLAGS[:144], c=BETA["mw"], d="Good").set_axis(
        ["timestamp", "Alpha MW", "Status", "Beta MW", "Status"], axis=1
    ),
}


@pytest.mark.parametrize("form", DISOWNED)
def test_readings_that_a_historian_disowns_are_missing(tmp_path, form):
    result = export(tmp_path, DISOWNED[form])
    assert_read_as(result, TRUTH[~IS_BAD])
    assert any("missing" in note for note in result.said("note"))
    assert result.said("warning") == []


def test_other_text_is_still_refused_beside_a_state(tmp_path):
    file = FILE.astype({"mw": object})
    file.loc[[3, 9], "mw"] = ["Bad", "about 5"]
    assert "line 11: 'about 5'" in export(tmp_path, file).only("error")


def stacked(heading, value="MW", **groups):
    labels = ALPHA[["connection_point", "timestamp"]]
    return pd.concat(labels.assign(**{heading: label, value: values}) for label, values in groups.items())


MW = ALPHA["mw"]
NETTED = {
    "delivered and received rows": stacked("Direction", Delivered=MW + 4, Received=4),
    "delivered and received columns": wide(**{"MW Delivered": MW + 4, "MW Received": 4}),
    "channels in words": stacked("Channel", Active_Import=MW + 4, Active_Export=4, Reactive_Import=9),
    "British channels": stacked("Channel", AI=MW + 4, AE=4, RI=9, RE=1),
    "OBIS codes": stacked("OBIS", **{"1-1:1.29.0": MW + 4, "1-1:2.29.0": 4, "1-1:5.29.0": 9}),
    "channels A and B": stacked("Channel", A=MW - 4, B=4),
    "channels of amps and volts": stacked("Channel", "Value", MW=MW, Amps=300, kV=11),
    "channels of power and energy": stacked("Channel", "Value", MW=MW, MWh=MW / 2),
    "units of amps and volts": stacked("Eng Units", "Value", kilowatts=MW * 1000, A=300, kV=11),
    "transformers that share equally": stacked("Transformer ID", T1=MW / 2, T2=MW / 2),
    "tags": stacked("Tag", "Value", **{"Alpha.MW": MW, "Alpha.MVAR": 3, "Alpha_AMPS": 300}).drop(
        columns="connection_point"
    ),
    "columns of amps and volts": wide(**{"Alpha MW": MW, "Alpha Amps": 300, "Alpha (kV)": 11, "T1 PF": 0.9}),
    "a pair of columns a point": wide(**{"Alpha Import (MW)": MW + 4, "Alpha Export (MW)": 4}),
    "Bezug and Einspeisung": wide(**{"Bezug (MW)": MW + 4, "Einspeisung (MW)": 4}),
}


@pytest.mark.parametrize("form", NETTED)
def test_only_real_power_is_added_and_each_flow_has_its_sign(tmp_path, form):
    result = export(tmp_path, NETTED[form])
    readings = result.readings().drop_duplicates(["channel", "utc"])
    assert set(readings["owner"]) == {"Alpha"}
    np.testing.assert_allclose(readings.groupby("utc")["mw"].sum(), MW)
    assert result.said("warning") == []


def test_places_are_not_taken_for_other_quantities(tmp_path):
    names = ["Ryde (A)", "Ryde 11 kV", "Swift Current", "Wool Export"]
    result = export(tmp_path, wide(**dict.fromkeys(names, MW)), meter={"unit": "MW"})
    assert sorted(set(result.readings()["owner"])) == names


@pytest.mark.parametrize("heading", ["Mvar", "Load (A)"])
def test_a_file_with_no_real_power_says_so(tmp_path, heading):
    error = export(tmp_path, FILE.rename(columns={"mw": heading}), meter={"unit": "MW"}).only("error")
    assert f"No column holds real power, only '{heading}'" in error


def test_each_series_keeps_its_own_column_of_stamps(tmp_path):
    later = plain(["Beta"], "2024-01-20")
    file = wide(Alpha_MW=MW, Beta_Time=later["timestamp"], Beta_MW=later["mw"])
    assert_read_as(export(tmp_path, file), pd.concat([ALPHA, later]))


def test_conflicting_rows_name_the_columns_that_went_unread(tmp_path):
    file = FILE.rename(columns={"connection_point": "Plant"})
    assert "The file also has 'Plant'" in export(tmp_path, file).only("error")


def test_a_name_merged_over_its_units_heads_them_all(tmp_path):
    rows = wide(a=MW, b=1.5, c=BETA["mw"], d=2.5).to_csv(index=False, header=False)
    result = export(tmp_path, f",Alpha,,Beta,\nTimestamp,MW,MVAr,MW,MVAr\n{rows}")
    assert_read_as(result, TRUTH)
    assert result.readings()["mvar"].unique().tolist() == [1.5, 2.5]


def over_autumn(zone, first, minutes):
    """Four days that hold the repeated hour: the truth, and its starts and ends on the wall clock."""
    truth = plain(["Alpha"], first, 4, minutes, zone)
    return truth, truth["start"].dt.strftime, (truth["start"] + pd.Timedelta(minutes=minutes)).dt.strftime


def british():
    truth, start, end = over_autumn("Europe/London", "2023-10-27", 30)
    in_utc = truth["utc"] + pd.Timedelta(minutes=30)
    periods = truth.groupby(start("%F")).cumcount() + 1
    return truth, {
        "GMT/BST": {"Primary": "Alpha", "Time (GMT/BST)": end("%d/%m/%Y %H:%M"), "MW": truth["mw"]},
        "half hours": {"Date": start("%d/%m/%Y"), "HH": periods, "MW": truth["mw"]},
        "UTC in one word": {"TimestampUTC": in_utc, "MW": truth["mw"]},
        "UTC in a column": {"Timestamp": in_utc, "Time Zone": "UTC", "MW": truth["mw"]},
        "UTC beside an offset": {"Time (UTC)": in_utc, "UTC offset": end("%z"), "MW": truth["mw"]},
        "a zone by name": {"Timestamp": end("%F %R"), "Time Zone": "Europe/London", "MW": truth["mw"]},
    }


def american():
    truth, start, end = over_autumn("America/New_York", "2023-11-03", 60)
    both = {"datetime_beginning_utc": truth["utc"], "datetime_beginning_ept": start("%m/%d/%Y %I:%M:%S %p")}
    return truth, {
        "UTC and local": {**both, "zone": "AE", "load_area": "Alpha", "mw": truth["mw"]},
        "labels in a column": {"Time Stamp": end("%F %R"), "Time Zone": end("%Z"), "MW": truth["mw"]},
        "offsets, not spans": {
            "Time": end("%F %R%z").str.replace("00$", ":00", regex=True),
            "MW": truth["mw"],
        },
    }


def german():
    truth, start, end = over_autumn("Europe/Berlin", "2023-10-27", 15)
    day, kw, whole = start("%d.%m.%Y"), (truth["mw"] * 1000).round(), "%d.%m.%Y %H:%M"
    labelled = end(f"{whole} %Z").str.replace("CEST", "MESZ").str.replace("CET", "MEZ")
    return truth, {
        "von und bis": {"Datum": day, "von": start("%R"), "bis": end("%R"), "Wert (kW)": kw, "Status": "W"},
        "Uhr": {"Datum": day, "Beginn": start("%R Uhr"), "Wirkleistung [kW]": kw},
        "two stamps": {"Datum von": start(whole), "Datum bis": end(whole), "Netzlast [kWh]": kw / 4},
        "MESZ": {"Zeitstempel": labelled, "Umspannwerk": "Alpha", "Wirkarbeit (kWh)": kw / 4},
        "spans of times": {"Datum": day, "Zeit": start("%R-") + end("%R"), "kW": kw},
        "spans of stamps": {"Time (CET/CEST)": start(f"{whole} - ") + end(whole), "Load [kW]": kw},
    }


ABROAD = {
    form: (truth, pd.DataFrame(columns))
    for truth, forms in (british(), american(), german())
    for form, columns in forms.items()
}


@pytest.mark.parametrize("form", ABROAD)
def test_each_countrys_stamps_survive_the_repeated_hour(tmp_path, form):
    truth, frame = ABROAD[form]
    zone = str(truth["start"].dt.tz)
    style = {"sep": ";", "decimal": ","} if zone == "Europe/Berlin" else {}
    result = export(tmp_path, frame.to_csv(index=False, **style), time_zone=zone, holidays=[])
    assert_read_as(result, truth, truth["utc"].diff().min().seconds // 60)
    assert result.said("warning") == []


def test_a_title_can_state_utc(tmp_path):
    file = FILE.assign(timestamp=TRUTH["utc"] + pd.Timedelta(minutes=30)).to_csv(index=False)
    assert_read_as(export(tmp_path, f"All times are in UTC\n{file}"), TRUTH)
    assert_read_as(export(tmp_path, f"Exported 10:00 UTC\n{FILE.to_csv(index=False)}"), TRUTH)


def test_end_of_hour_in_a_heading_outranks_the_setting(tmp_path):
    file = FILE.rename(columns={"timestamp": "Local Time at End of Interval"})
    assert_read_as(export(tmp_path, file, meter={"timestamps": "interval_start"}), TRUTH)


def test_a_bad_label_in_a_column_of_zones_is_named_by_its_line(tmp_path):
    file = FILE.assign(tz=np.where(FILE.index == 100, "XYZ", "AEDT"))
    assert "line 102: 'XYZ' in column 'tz' has an unknown time zone" in export(tmp_path, file).only("error")


def test_a_state_does_not_send_the_numbers_around_it_down_the_slow_path(monkeypatch):
    seen, parse = [], numbers.parse_number
    monkeypatch.setattr(
        numbers, "parse_number", lambda text, conventions: seen.append(text) or parse(text, conventions)
    )
    cells = ["Bad", "", *(f"{index}.5" for index in range(1000))]
    values, failed = numbers.parse_numbers(pa.array(cells), Conventions(Options()))
    assert (np.nansum(values), np.flatnonzero(failed).tolist()) == (500_000, [0])
    assert len(seen) < 20
