"""Each layout in publishers.yml, on an invented file in the publisher's shape, with no settings."""

import json

import numpy as np
import pandas as pd
import pytest
from input_studies import assert_read_as, lines, plain, read, zipped

from peakcast.inputs.layouts.descriptions import publishers

ZONE = "America/New_York"
STUDY = {"time_zone": ZONE, "holidays": "US"}
TRUTH = plain(["Alder"], "2024-07-01", minutes=60, zone=ZONE)
MW, UTC, HOUR = TRUTH["mw"], TRUTH["utc"], pd.Timedelta(hours=1)
LOCAL = TRUTH["start"].dt.tz_localize(None)
STANDARD, LONDON = UTC - 5 * HOUR, UTC + HOUR


def written(stamps, form="%Y-%m-%d %H:%M"):
    return stamps.dt.strftime(form)


def commas(values):
    return values.astype(str).str.replace(".", ",")


def eia(kind, values):
    periods = written(UTC + HOUR, "%Y-%m-%dT%H")
    row = {
        "respondent": "Alder",
        "respondent-name": "Alder Power",
        "type": kind,
        "value-units": "megawatthours",
    }
    return [{"period": period, **row, "value": value} for period, value in zip(periods, values, strict=True)]


US_STAMP = "%m/%d/%Y %I:%M:%S %p"
DEMAND = {
    "CAISO OASIS": "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,"
    "OPR_HR,MARKET_RUN_ID,TAC_AREA_NAME,POS,MW\n"
    + "".join(
        lines(
            written(UTC, "%Y-%m-%dT%H:%M:%S-00:00"),
            written(UTC + HOUR, "%Y-%m-%dT%H:%M:%S-00:00"),
            LOCAL.dt.date,
            LOCAL.dt.hour + 1,
            run,
            "Alder",
            3.8,
            values,
        )
        for run, values in (("ACTUAL", MW), ("DAM", MW + 7))
    ),
    "EIA API": json.dumps({"response": {"total": 144, "data": eia("D", MW) + eia("DF", MW + 7)}}),
    "EIA-930": "Balancing Authority,Data Date,Hour Number,Local Time at End of Hour,UTC Time at End of Hour,"
    "Demand Forecast (MW),Demand (MW),Net Generation (MW),Region\n"
    + lines(
        "Alder",
        written(LOCAL, "%m/%d/%Y"),
        LOCAL.dt.hour + 1,
        written(LOCAL + HOUR, US_STAMP),
        written(UTC + HOUR, US_STAMP),
        5,
        MW,
        9,
        "NE",
    ),
    "Energinet": "HourUTC;HourDK;PriceArea;GrossCon;NetCon;SolarPowerProd\n"
    + lines(written(UTC), written(UTC + 2 * HOUR), "Alder", commas(MW), "", "3,5", separator=";"),
    "IESO": "\\\\Hourly Demand Report,,,\nDate,Hour,Market Demand,Ontario Demand\n"
    + lines(STANDARD.dt.date, STANDARD.dt.hour + 1, MW + 9, MW),
    "ISO New England": "Date,Hr_End,DA_Demand,RT_Demand,DA_LMP,Dry_Bulb\n"
    + lines(LOCAL.dt.date, LOCAL.dt.hour + 1, 5, MW, 40, 70),
    "NESO": "SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND,FORECAST_ACTUAL_INDICATOR,TSD\n"
    + lines(written(LONDON, "%d-%b-%Y"), LONDON.dt.hour + 1, MW, "A", 99)
    + "09-Jul-2024,1,0,F,0\n",
    "NYISO": '"Time Stamp","Time Zone","Name","PTID","Integrated Load"\n'
    + lines(written(LOCAL, "%m/%d/%Y %H:%M:%S"), "EDT", "Alder", 61757, MW),
    "PJM": "datetime_beginning_utc,datetime_beginning_ept,zone,load_area,mw,is_verified\n"
    + lines(written(UTC, US_STAMP), written(LOCAL, US_STAMP), "Z", "Alder", MW, True),
    "RTE éCO2mix": "Périmètre\tNature\tDate\tHeures\tConsommation\tPrévision J-1\tGaz\n"
    + lines(
        "Alder", "Données définitives", LOCAL.dt.date, written(LOCAL, "%H:%M"), MW, 4, "ND", separator="\t"
    ),
    "TEPCO": "2024/7/4 6:00 UPDATE\nピーク時供給力(万kW),時間帯\n5000,"
    "14:00-15:00\n\nDATE,TIME,当日実績(万kW),予測値(万kW)\n"
    + lines(written(LOCAL, "%Y/%m/%d"), written(LOCAL, "%H:%M"), (MW / 10).round(3), 4),
}


@pytest.mark.parametrize("name", DEMAND)
def test_demand(tmp_path, name):
    result = read(tmp_path, {"meter/Alder.csv": DEMAND[name]}, **STUDY)
    assert_read_as(result, TRUTH, minutes=60)
    assert result.rows("reading_sources", "layout") == [(name,)]
    assert result.said("warning") == []


# Coldest at 05:00 and warmest at 21:00, so that in UTC the heat falls on the next date.
HOURS = pd.Series(pd.date_range("2024-07-01", periods=72, freq="h"))
DEGREES = 20.0 + HOURS.dt.day + 6 * (HOURS.dt.hour == 21) - 3 * (HOURS.dt.hour == 5)
HOURS_UTC, HOURS_STANDARD = HOURS + 4 * HOUR, HOURS - HOUR
DAYS = pd.Series(pd.date_range("2024-07-01", periods=3))
TMAX, TMIN = pd.Series([27.0, 28.0, 29.0]), pd.Series([18.0, 19.0, 20.0])
DAY = pd.Timedelta(days=1)
ISO, COMPACT = "%Y-%m-%dT%H:%M:%S", "%Y%m%d"


def tenths(values):
    return (values * 10).astype(int)


def fahrenheit(values):
    return (values * 1.8 + 32).round(1)


def in_parts(stamps):
    return written(stamps, "%Y,%m,%d,%H,%M")


WEATHER = {
    "AEMET": json.dumps(
        [
            {
                "fecha": day,
                "indicativo": "901",
                "nombre": "ALTO",
                "tmin": low,
                "horatmin": "03:15",
                "tmax": high,
            }
            for day, low, high in zip(written(DAYS, "%Y-%m-%d"), commas(TMIN), commas(TMAX), strict=True)
        ]
    ),
    "Bureau of Meteorology, a month": '"Daily Weather Observations for '
    'Hill"\n"Drawn from Hill {station 901}"\n\n'
    ',"Date","Minimum temperature (°C)","Maximum temperature (°C)","Time of maximum wind gust"\n'
    + lines("", DAYS.dt.date, TMIN, TMAX, "14:20"),
    "Bureau of Meteorology, through the day": "hm,Station Number,Year Month Day "
    "Hour Minutes in YYYY,MM,DD,HH24,"
    "MI format in Local standard time,Air Temperature in degrees C,Quality of air temperature,#\n"
    + lines("hm", 901, in_parts(HOURS_STANDARD), DEGREES, "Y", "#")
    + "hm,901,2024,07,02,12,30,45.0,W,#\n",
    "DWD": "STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor\n"
    + lines(901, written(HOURS_UTC, "%Y%m%d%H"), 3, DEGREES, 70, "eor", separator=";"),
    "ECA&D": {
        f"{element}_STAID000901.txt": f"EUROPEAN CLIMATE ASSESSMENT\n\nSTAID, "
        f"SOUID,    DATE,   {element}, Q_{element}\n"
        + lines(901, 35382, written(DAYS, COMPACT), tenths(values), 0)
        + "901,35382,20240704,444,1\n"
        for element, values in (("TX", TMAX), ("TN", TMIN))
    },
    "Environment Canada": '"Station Name","Climate ID","Date/Time '
    '(LST)","Time (LST)","Temp (°C)","Temp Flag"\n'
    + lines(901, 6158355, written(HOURS_STANDARD), written(HOURS_STANDARD, "%H:%M"), DEGREES, ""),
    "INMET": "ESTACAO:;ALTO\nCODIGO (WMO):;901\nLATITUDE:;-15,7\n"
    "Data;Hora UTC;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);TEMPERATURA DO AR - BULBO SECO, HORARIA (°C);\n"
    + lines(
        written(HOURS_UTC, "%Y/%m/%d"),
        written(HOURS_UTC, "%H%M UTC"),
        ",2",
        commas(DEGREES),
        "",
        separator=";",
    ),
    "KNMI": "TX = Maximum\n\n# STN,YYYYMMDD,   TG,   TN,  TNH,   TX\n\n"
    + lines(901, written(DAYS, COMPACT), 222, tenths(TMIN), 4, tenths(TMAX)),
    "Met Office MIDAS": "Conventions,G,BADC-CSV,1\n"
    + "comments,id,no remark\n" * 150
    + "data\nob_end_time,id_type,id,ob_hour_count,version_num,src_id,max_air_temp,min_air_temp\n"
    + lines(DAYS + 9 * HOUR, "DCNN", 7, 12, 1, 901, [None, 21, 21], TMIN).replace("nan", "NA")
    + lines(DAYS + 21 * HOUR, "DCNN", 7, 12, 1, 901, TMAX, 21)
    + lines(DAYS + 21 * HOUR, "DCNN", 7, 12, 0, 901, 40, 21)
    + "end data\n",
    "Météo-France": "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;RR;TN;HTN;TX\n"
    + lines(901, "ALTO", 46.27, 5.66, 534, written(DAYS, COMPACT), 0.0, TMIN, "0600", TMAX, separator=";"),
    "Météo-France SYNOP": "numer_sta;date;pmer;t;td;\n"
    + lines(901, written(HOURS_UTC, "%Y%m%d%H%M%S"), "mq", DEGREES + 273.15, "mq", "", separator=";")
    + "901;20240702003000;mq;mq;mq;\n",
    "NIWA CliFlo": "Station information:\nName,Agent Number\nHill,901\n\nMax_min: Daily\n"
    "Station,Date(NZST),Tmax(C),Period(Hrs),Tmin(C),Period(Hrs),Freq\n"
    + lines(
        901,
        written(pd.Series(pd.date_range("2024-07-01 09:00", periods=4)), "%Y%m%d:%H%M"),
        ["-", *TMAX],
        24,
        [*TMIN, "-"],
        24,
        "D",
    )
    + "\nUserName is = someone\n",
    "NOAA GSOD": "STATION,DATE,TEMP,TEMP_ATTRIBUTES,MAX,MAX_ATTRIBUTES,MIN,MIN_ATTRIBUTES\n"
    + lines(901, DAYS.dt.date, 70.1, 24, fahrenheit(TMAX), "*", fahrenheit(TMIN), ""),
    "NOAA ISD": "STATION,DATE,REPORT_TYPE,TMP\n"
    + lines(901, written(HOURS_UTC, ISO), "FM-15", tenths(DEGREES).map('"{:+05},5"'.format))
    + '901,2024-07-02T15:30:00,FM-16,"+0450,3"\n901,2024-07-02T15:40:00,SOD,"+9999,9"\n',
    "NOAA ISD-Lite": lines(written(HOURS_UTC, "%Y %m %d %H"), tenths(DEGREES), *[-9999] * 7, separator="  "),
    "NOAA LCD": "STATION,DATE,DailyMaximumDryBulbTemperature,"
    "DailyMinimumDryBulbTemperature,HourlyDryBulbTemperature\n"
    + lines(901, written(HOURS_STANDARD, ISO), "", "", fahrenheit(DEGREES - (HOURS.dt.day == 2)))
    + "901,2024-07-01T12:30:00,,,111s\n901,2024-07-02T23:59:00,82.4,66.2,\n",
    "SMHI": "Stationsnamn;Stationsnummer\nAlto;901\n\nTidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd;Latitud\n"
    "1999-03-01 00:00:00;2024-10-01 19:20:11;3.038;57.7156\n\nDatum;Tid "
    "(UTC);Lufttemperatur;Kvalitet;;Tidsutsnitt:\n"
    + lines(HOURS_UTC.dt.date, HOURS_UTC.dt.time, DEGREES, "G", separator=";"),
}


@pytest.mark.parametrize("name", WEATHER)
def test_weather(tmp_path, name):
    file = "901-2024" if name == "NOAA ISD-Lite" else "download.csv"
    content = zipped(WEATHER[name]) if isinstance(WEATHER[name], dict) else WEATHER[name]
    result = read(tmp_path, {"meter/Alder.csv": DEMAND["PJM"], f"weather/{file}": content}, **STUDY)
    weather = result.weather()
    assert list(weather["station"]) == ["901"] * 3
    assert list(weather["date"]) == list(DAYS.dt.date)
    np.testing.assert_allclose(weather[["tmax_c", "tmin_c"]], np.column_stack([TMAX, TMIN]), atol=0.03)
    assert name in {layout for (layout,) in result.rows("files", "layout")}
    assert result.said("warning") == []


def test_every_publisher_is_tried_somewhere():
    elsewhere = {"AEMO price and demand", "Ausgrid", "Energex", "ERCOT", "GEFCom load", "APSIM", "SILO"}
    elsewhere |= {"Bureau of Meteorology", "GEFCom temperature", "NOAA GHCN daily"}
    names = {name.split(" / ")[0] for section in ("meter", "weather") for name in publishers(section)}
    assert names == {*DEMAND, *WEATHER, *elsewhere}


def test_a_studys_own_layout_applies_to_the_files_that_it_recognises_alone(tmp_path):
    own = "Anlage;Zeitpunkt;P_ges;Q_ges\n" + lines(
        "Alder", written(UTC, "%Y|%m|%d %Hh"), -1000 * MW, 3, separator=";"
    )
    layout = {
        "recognise": {"headings": ["Anlage", "P_*"]},
        "columns": {"connection_point": "Anlage", "value": "P_ges"},
        "time_format": "%Y|%m|%d %Hh",
        **{"unit": "kW", "scale": -1, "clock": "UTC", "timestamps": "interval_start"},
    }
    birch = TRUTH.assign(connection_point="Birch")
    files = {"meter/own.csv": own, "meter/plain.csv": birch[["connection_point", "timestamp", "mw"]]}
    result = read(tmp_path, files, meter={"layouts": {"Our historian": layout}}, **STUDY)
    assert_read_as(result, pd.concat([TRUTH, birch]), minutes=60)
    assert {"Our historian", "a row a reading"} == {
        name for (name,) in result.rows("reading_sources", "layout")
    }


def test_a_layout_beats_the_folders_settings_and_a_pattern_beats_both(tmp_path):
    files = {"meter/Alder.csv": DEMAND["IESO"]}
    assert_read_as(read(tmp_path, files, meter={"clock": "utc", "unit": "kW"}, **STUDY), TRUTH, minutes=60)
    result = read(tmp_path, files, meter={"files": {"Alder.csv": {"unit": "kW"}}}, **STUDY)
    assert_read_as(result, TRUTH.assign(mw=MW / 1000), minutes=60)


def test_a_publishers_file_in_the_wrong_folder_is_named(tmp_path):
    result = read(tmp_path, {"meter/a.csv": WEATHER["KNMI"], "weather/a.csv": DEMAND["NYISO"]})
    assert any("KNMI data, in the wrong folder" in text for text in result.said("warning"))
    assert any("NYISO data, in the wrong folder" in text for text in result.said("error"))


def test_tenths_that_were_already_converted_are_not_scaled_again(tmp_path):
    converted = "STN,YYYYMMDD,TN,TX\n" + lines(901, written(DAYS, COMPACT), TMIN, TMAX)
    result = read(tmp_path, {"meter/Alder.csv": DEMAND["PJM"], "weather/a.csv": converted}, **STUDY)
    assert list(result.weather()["tmax_c"]) == list(TMAX)
