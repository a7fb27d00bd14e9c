"""Each publisher's layout, on small invented files whose answers are worked out by hand."""

import numpy as np
import pandas as pd
import pytest
from input_studies import read, workbook, zipped

OPENING, CLOSING = "100,NEM12,202401050000,MDP,RETAILER", "900"


def stream(suffix, unit="kWh", minutes=30, nmi="NMI0000001"):
    return f"200,{nmi},E1B1Q1,1,{suffix},N1,SERIAL,{unit},{minutes},"


def day(date, value, count=48, flag="A"):
    return f"300,{date},{','.join([str(value)] * count)},{flag},,,20240105000000,"


def nem12(tmp_path, *records, folder="meter", **files):
    return read(tmp_path, {f"{folder}/a.csv": "\r\n".join(records), **files})


def test_nem12_is_import_less_export_in_market_time(tmp_path):
    result = nem12(
        tmp_path,
        *(OPENING, stream("E1"), day(20240101, 500), stream("B1", "Wh"), day(20240101, 100_000)),
        *(stream("Q1", "kVArh"), day(20240101, 200), stream("K1", "KVARH", 15), day(20240101, 25, 96)),
        *(stream("F1"), day(20240101, 499), stream("V1", "", 10), day(20240101, 240, 144), CLOSING),
    )
    net = result.readings().groupby("utc")[["mw", "mvar"]].sum()
    assert net.index.tolist() == pd.date_range("2023-12-31 14:00", periods=48, freq="30min").tolist()
    np.testing.assert_allclose(net, [[1 - 0.2, 0.4 - 0.1]] * 48)
    assert "'F1', 'V1'" in result.only("note")


def test_nem12_export_is_a_generators_output(tmp_path):
    records = (OPENING, stream("B1"), day(20240101, 500), CLOSING)
    register = {"connection_points.csv": "connection_point,aliases\nAlpha,NMI0000001"}
    result = nem12(
        tmp_path,
        *records,
        folder="embedded_generation",
        **register,
        **{"sector_energy.csv": "year,sector,gwh\n2020,all,1"},
    )
    assert set(zip(result.readings()["owner"], result.readings()["mw"], strict=True)) == {("Alpha", 1)}


def test_nem12_null_is_missing_and_estimates_are_kept(tmp_path):
    result = nem12(
        tmp_path,
        *(OPENING, stream("E1"), day(20240101, 0, flag="N"), day(20240102, 5, flag="V")),
        *("400,1,10,N,,", "400,11,20,F14,76,", "400,21,48,A,,", CLOSING),
    )
    assert (
        result.readings()["utc"].tolist()
        == pd.date_range("2024-01-01 19:00", periods=38, freq="30min").tolist()
    )
    assert any("10 readings flagged as estimated" in note for note in result.said("note"))


def test_nem12_interval_change_and_revised_day(tmp_path):
    result = nem12(
        tmp_path,
        *(OPENING, stream("E1"), day(20240101, 1), day(20240101, 500)),
        *(stream("E1", minutes=5), day(20240102, 250, 288), CLOSING),
    )
    assert result.readings().groupby("minutes")["mw"].agg(["size", "mean"]).to_numpy().tolist() == [
        [288, 3],
        [48, 1],
    ]
    assert "line 4" in result.only("warning")


@pytest.mark.parametrize("count", [47, 49, 96, 0])
def test_nem12_count_that_contradicts_its_header_is_refused(tmp_path, count):
    error = nem12(tmp_path, OPENING, stream("E1"), day(20240101, 1), day(20240102, 1, count), CLOSING).only(
        "error"
    )
    assert "line 4" in error
    assert "which makes 48" in error


def test_nem12_without_its_opening_record_is_read_with_a_warning(tmp_path):
    result = nem12(tmp_path, stream("E1"), day(20240101, 1), CLOSING)
    assert len(result.readings()) == 48
    assert "no 100 record" in result.only("warning")


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        ((OPENING, day(20240101, 1)), "before any 200"),
        ((OPENING, stream("E1", "kVArh")), "cannot be in"),
        ((OPENING, stream("E1"), day(20240231, 1)), "not a date"),
        ((OPENING, stream("E1"), day(20240101, 1), "400,1,49,A,,"), "does not have"),
        (("100,NEM13,202401050000,MDP,RETAILER", "250,NMI"), "NEM13"),
    ],
)
def test_nem12_faults(tmp_path, records, expected):
    assert expected in nem12(tmp_path, *records).only("error")


METER = {"meter/a.csv": "site,timestamp,mw\nAlpha,2024-01-01 00:30,1\nAlpha,2024-01-01 01:00,2\n"}


def report(header, *rows):
    table = ",".join(header.split(",")[:3])
    return "\n".join(
        [
            "C,NEMP.WORLD,REPORT,AEMO,PUBLIC",
            f"I,{header}",
            *(f"D,{table},{row}" for row in rows),
            'C,"END OF REPORT",9',
        ]
    )


def test_aemo_pv_takes_one_estimate_an_interval_and_no_sub_region(tmp_path):
    file = report(
        "ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE",
        '"2024/01/01 12:00:00",QLD1,90,0.6,SATELLITE',
        '"2024/01/01 12:00:00",QLD1,100,1,MEASUREMENT',
        '"2024/01/01 12:00:00",QLDN,30,1,MEASUREMENT',
        '"2024/01/01 12:30:00",QLD1,,0,MEASUREMENT',
        '"2024/01/01 12:30:00",QLD1,95,0.6,SATELLITE',
        '"2024/01/01 12:30:00",NSW1,500,1,MEASUREMENT',
    )
    readings = read(
        tmp_path, {**METER, "pv/a.zip": zipped({"b.zip": zipped({"c.CSV": file})})}, region="QLD"
    ).readings()
    assert readings.query("role == 'pv'")[["owner", "utc", "mw"]].to_numpy().tolist() == [
        ["QLD", pd.Timestamp("2024-01-01 01:30"), 100],
        ["QLD", pd.Timestamp("2024-01-01 02:00"), 95],
    ]


def test_aemo_measurement_outranks_a_later_satellite_file(tmp_path):
    header = "ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE"
    files = {
        "pv/a.csv": report(header, '"2024/01/01 12:00:00",NSW1,100,1,MEASUREMENT'),
        "pv/b.csv": report(
            header, '"2024/01/01 12:00:00",NSW1,90,1,SATELLITE', '"2024/01/01 12:30:00",NSW1,9,1,SATELLITE'
        ),
    }
    ranks = dict(read(tmp_path, {**METER, **files}).rows("reading_sources", "file", "precedence"))
    assert ranks["pv/a.csv"] > ranks["pv/b.csv"]


def test_aemo_demand_by_period_and_by_stamp(tmp_path):
    files = {
        "system_demand/a.csv": report(
            "DEMAND,HISTORIC,1,REGIONID,SETTLEMENTDATE,PERIODID,DEMAND",
            'NSW1,"2024/01/01 00:00:00",48,7000',
            'VIC1,"2024/01/01 00:00:00",48,4000',
        ),
        "system_demand/b.csv": "REGION,SETTLEMENTDATE,TOTALDEMAND,RRP,PERIODTYPE\n"
        "NSW1,2024/01/02 00:05:00,6900,50,TRADE\nNSW1,2024/01/02 00:10:00,6800,50,TRADE\n",
    }
    system = read(tmp_path, {**METER, **files}, region="NSW").readings().query("role == 'system'")
    assert system["utc"].dt.strftime("%d %H:%M").tolist() == ["01 13:30", "01 14:00", "01 14:05"]
    assert system[["owner", "minutes", "mw"]].to_numpy().tolist() == [
        ["NSW", 30, 7000],
        ["NSW", 5, 6900],
        ["NSW", 5, 6800],
    ]


def test_an_aemo_report_of_something_else_is_refused(tmp_path):
    file = report("TRADING,PRICE,3,SETTLEMENTDATE,REGIONID,RRP", '"2024/01/01 00:05:00",NSW1,50')
    assert "TRADING_PRICE" in read(tmp_path, {**METER, "system_demand/a.csv": file}).only("error")


def test_energex(tmp_path):
    file = "Date,Time,MW,MVA\n01-Jul-20,12:00:00 AM,4,5\n01-Jul-20,12:30:00 AM,-3,5\n,,0.00,0.00\n"
    result = read(tmp_path, {"meter/Long Gully_EGX_20202021.csv": file})
    assert result.readings()[["owner", "utc", "mw", "mvar"]].to_numpy().tolist() == [
        ["Long Gully", pd.Timestamp("2020-06-30 14:00"), 4, 3],
        ["Long Gully", pd.Timestamp("2020-06-30 14:30"), -3, 4],
    ]
    assert "line 4: Left out 1 row" in result.only("warning")


def test_ausgrid(tmp_path):
    times = [f"{minute // 60}:{minute % 60:02}" for minute in range(15, 1440, 15)]
    values = ",".join(map(str, range(96)))
    file = (
        "year,Zone "
        ""
        ""
        ""
        ""
        ""
        ""
        ""
        ""
        f"Substation,Date,unit,{','.join(times)},24:00:00\n2005,A,01MAY2004,MW,{values}\n2005,A,2-May-04,MW,{values}"
    )
    result = read(tmp_path, {"meter/a.csv": file})
    assert (
        result.readings()["starts_at"].tolist()
        == pd.date_range("2004-05-01", periods=192, freq="15min").tolist()
    )
    assert result.readings()["mw"].tolist() == list(range(96)) * 2
    assert result.rows("reading_sources", "layout") == [("Ausgrid",)]


def test_ercot_with_aliases_a_system_series_and_the_repeated_hour(tmp_path):
    stamps = [
        "11/03/2018 24:00",
        "11/04/2018 01:00",
        "11/04/2018 02:00",
        "11/04/2018 02:00 DST",
        "11/04/2018 03:00",
    ]
    sheet = pd.DataFrame({"Hour Ending": stamps, "COAST": 1.234, "FWEST": range(5), "ERCOT": 10})
    files = {
        "meter/a.xlsx": workbook({"Report": sheet}),
        "connection_points.csv": "connection_point,aliases\nFAR_WEST,FWEST\nCOAST,",
    }
    settings = {
        "time_zone": "America/Chicago",
        "holidays": "US-TX",
        "region": "ERCOT",
        "meter": {"system_series": "ercot"},
    }
    readings = read(tmp_path, files, **settings).readings()
    assert readings.query("owner == 'FAR_WEST'")["utc"].dt.hour.tolist() == [4, 5, 6, 7, 8]
    assert readings.groupby(["owner", "role"])["mw"].max().to_dict() == {
        ("COAST", "meter"): 1.234,
        ("ERCOT", "system"): 10,
        ("FAR_WEST", "meter"): 4,
    }


def test_grid_export_adds_a_points_rows_over_a_short_day(tmp_path):
    header = (
        "POC,Nwk_Code,Generation_Type,Trader,Unit_Measure,Flow_Direction,Status,Trading_Date,"
        + ",".join(f"TP{n}" for n in range(1, 51))
    )
    rows = [
        f"ABC0331,{network},GN,T,kWh,X,F,2023-09-24,{','.join([kwh] * 46)},,,,"
        for network, kwh in (("N1", "500"), ("N2", "250"), ("N2", "250"))
    ]
    readings = read(
        tmp_path, {"meter/a.csv": "\n".join([header, *rows])}, time_zone="Pacific/Auckland"
    ).readings()
    assert readings["utc"].tolist() == pd.date_range("2023-09-23 12:00", periods=46, freq="30min").tolist()
    assert set(readings["mw"]) == {1.5}


def test_gefcom_is_kilowatts_with_thousands_separators(tmp_path):
    header = "zone_id,year,month,day," + ",".join(f"h{hour}" for hour in range(1, 25))
    file = f"{header}\n1,2004,1,1," + ",".join(['"16,853"'] * 23) + ",950"
    result = read(tmp_path, {"meter/a.csv": file})
    assert result.readings()["mw"].tolist() == [16.853] * 23 + [0.95]
    assert result.inputs.problems == []


def test_channels_named_as_in_nem12_are_netted_in_a_general_layout(tmp_path):
    rows = [
        f"A,{channel},2024-01-01 0{hour}:00,{kw}"
        for channel, kw in (("E1", 900), ("B1", 200), ("Q1", 50))
        for hour in (1, 2)
    ]
    readings = read(tmp_path, {"meter/a.csv": "\n".join(["nmi,suffix,timestamp,kW", *rows])}).readings()
    np.testing.assert_allclose(readings.groupby("utc")["mw"].sum(), [0.7, 0.7])


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("OPERATIONAL_DEMAND,ACTUAL,3,REGIONID,INTERVAL_DATETIME,OPERATIONAL_DEMAND", ["NSW1,{},7000"]),
        (
            "DISPATCH,REGIONSUM,8,SETTLEMENTDATE,REGIONID,INTERVENTION,TOTALDEMAND",
            ["{},NSW1,0,7000", "{},NSW1,1,9"],
        ),
    ],
)
def test_aemo_operational_and_dispatch_demand(tmp_path, header, rows):
    stamped = [row.format(f'"2024/01/01 {time}:00"') for time in ("00:30", "01:00") for row in rows]
    result = read(tmp_path, {**METER, "system_demand/a.csv": report(header, *stamped)}, region="NSW")
    assert result.readings().query("role == 'system'")["mw"].tolist() == [7000, 7000]


def test_nem12_keeps_the_version_of_a_day_that_was_updated_last(tmp_path):
    revised = day(20240101, 500).replace("20240105000000", "202402010900")
    result = nem12(tmp_path, OPENING, stream("E1"), revised, stream("E1"), day(20240101, 1), CLOSING)
    assert set(result.readings()["mw"]) == {1}
    assert "updated last" in result.only("warning")


def test_nem12_in_western_australia_is_on_western_standard_time(tmp_path):
    file = "\n".join([OPENING, stream("E1"), day(20240101, 500), CLOSING])
    readings = read(tmp_path, {"meter/a.csv": file}, time_zone="Australia/Perth").readings()
    assert readings["utc"][0] == pd.Timestamp("2023-12-31 16:00")


def test_aemo_next_day_pv_estimate_outranks_the_same_days(tmp_path):
    rows = (f'"2024/01/01 12:00:00",NSW1,{row}' for row in ("101,1,DAILY", "100,1,MEASUREMENT"))
    file = report("ROOFTOP,ACTUAL,2,INTERVAL_DATETIME,REGIONID,POWER,QI,TYPE", *rows)
    readings = read(tmp_path, {**METER, "pv/a.csv": file}).readings()
    assert readings.query("role == 'pv'")["mw"].tolist() == [101]
