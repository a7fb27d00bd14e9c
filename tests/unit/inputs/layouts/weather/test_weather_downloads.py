"""Invented files in the shapes that weather services and crop models use."""

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, daily_weather, plain, read, workbook

METER = {"meter/a.csv": as_file(plain())}
TRUTH = daily_weather()
DATE, TMAX, TMIN = TRUTH["date"], TRUTH["tmax"], TRUTH["tmin"]
GHCN = "ASN00099001"


def weather(tmp_path, files, **settings):
    named = {f"weather/{name}": content for name, content in files.items()}
    return read(tmp_path, METER | named, outputs="max_demand", **settings)


def frame(**columns):
    return pd.DataFrame(columns)


def tenths(values):
    return (values * 10).round().astype(int)


def by_element(tmax=TMAX, tmin=TMIN, flag=""):
    elements = {"PRCP": 0, "TMAX": tenths(tmax), "TMIN": tenths(tmin)}
    day = DATE.dt.strftime("%Y%m%d")
    return pd.concat(
        frame(ID=GHCN, DATE=day, ELEMENT=name, DATA_VALUE=values, M_FLAG="", Q_FLAG=flag, S_FLAG="a", TIME="")
        for name, values in elements.items()
    )


def station_file(tmax=TMAX, tmin=TMIN, attributes=",,a"):
    place = {"LATITUDE": -33.9, "LONGITUDE": 151.2, "ELEVATION": 6.0, "NAME": "SOMEWHERE, AS"}
    tmax, tmin = (tenths(values).map("{:5}".format) for values in (tmax, tmin))
    flags = {"TMAX_ATTRIBUTES": attributes, "TMIN_ATTRIBUTES": attributes}
    return frame(STATION=GHCN, DATE=DATE, **place, TMAX=tmax, TMIN=tmin, **flags)


def apsim(order):
    columns = frame(year=DATE.dt.year, day=DATE.dt.day_of_year, radn=21.5, maxt=TMAX, mint=TMIN, rain=0)[
        order
    ]
    units = {"radn": "(MJ/m^2)", "maxt": "(oC)", "rain": "(mm)"}
    table = columns.to_string(index=False)
    table = table.replace("\n", "\n" + " ".join(units.get(name, "()") for name in order) + "\n", 1)
    return f"[weather.met.weather]\n!station = Somewhere, NSW\nlatitude = -33.9 (DECIMAL DEGREES)\n\n{table}"


def open_meteo(zone, table):
    headings = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation"
    return f"{headings}\n-33.9,151.2,6.0,{zone}\n\n{table.to_csv(index=False)}"


FORMS = {
    "GHCN, a row an element": {"a.csv": by_element()},
    "GHCN with no header": {"a.csv": by_element().to_csv(index=False, header=False)},
    "GHCN, a station's file": {"a.csv": station_file()},
    "GHCN tenths, some columns": {"a.csv": station_file()[["DATE", "STATION", "TMAX", "TMIN"]]},
    "Climate Data Online, metric": {
        "a.csv": frame(STATION=GHCN, NAME="X, AS", DATE=DATE, TMAX=TMAX, TMIN=TMIN)
    },
    "a row an element": {
        "a.csv": pd.concat(
            frame(site=GHCN, date=DATE, variable=name, value=values, unit=unit)
            for name, values, unit in [
                ("rain", 0, "mm"),
                ("Max temp", TMAX * 1.8 + 32, "F"),
                ("tmin", TMIN, "C"),
            ]
        )
    },
    "APSIM": {f"{GHCN}.met": apsim(["year", "day", "radn", "maxt", "mint", "rain"])},
    "APSIM, the day first": {f"{GHCN}.met": apsim(["day", "year", "maxt", "mint"])},
    "the day of the year": {
        f"{GHCN}.csv": frame(YEAR=DATE.dt.year, DOY=DATE.dt.day_of_year, T2M_MAX=TMAX, T2M_MIN=TMIN)
    },
    "a thermometer for a station": {
        f"{GHCN}.csv": frame(date=DATE, outdoor_max=TMAX, outdoor_min=TMIN, max_speed=9)
    },
    "a bare maximum too": {f"{GHCN}.csv": frame(date=DATE, max=50, max_temp=TMAX, min_temp=TMIN)},
    "Open-Meteo": {
        f"{GHCN}.csv": open_meteo(
            "39600,Australia/Sydney,GMT+11",
            frame(time=DATE, apparent_temperature_max=50, temperature_2m_max=TMAX, temperature_2m_min=TMIN),
        )
    },
}


def assert_days(result, station, tmax=TMAX, tmin=TMIN):
    days = result.weather().query("station == @station")
    assert days["date"].tolist() == DATE.dt.date.tolist()
    np.testing.assert_allclose(days[["tmax_c", "tmin_c"]], np.transpose([tmax, tmin]), atol=1e-9)
    assert result.said("warning") == []


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_days(tmp_path, form):
    assert_days(weather(tmp_path, FORMS[form]), GHCN)


@pytest.mark.parametrize("form", [by_element, station_file])
def test_cold_tenths_are_neither_fahrenheit_nor_missing(tmp_path, form):
    tmax, tmin = TMAX - 25, pd.Series([-9.9] * len(DATE))
    assert_days(weather(tmp_path, {"a.csv": form(tmax, tmin)}, weather={"unit": "F"}), GHCN, tmax, tmin)


def test_noaas_whole_degrees_are_fahrenheit_unless_set(tmp_path):
    files = {"a.csv": frame(STATION=GHCN, NAME="X", DATE=DATE, TMAX=TMAX.round(), TMIN=TMIN.round())}
    assert_days(weather(tmp_path, files), GHCN, (TMAX.round() - 32) / 1.8, (TMIN.round() - 32) / 1.8)
    assert_days(weather(tmp_path, files, weather={"unit": "C"}), GHCN, TMAX.round(), TMIN.round())


@pytest.mark.parametrize(
    "file",
    [
        by_element(flag=np.where(DATE.index == 3, "X", "")),
        station_file(attributes=np.where(DATE.index == 3, ",X,a", "H,,a")),
    ],
)
def test_values_that_failed_noaas_checks_are_left_out(tmp_path, file):
    result = weather(tmp_path, {"a.csv": file})
    assert result.weather()["date"].tolist() == DATE.drop(3).dt.date.tolist()
    assert any("2 values that failed" in note for note in result.said("note"))


def stations(low_head, hill):
    return pd.DataFrame({"Date": DATE, "Low Head": low_head, "Hill": hill})


def headed(*headings):
    columns = dict(zip(headings, [TMAX, TMIN, TMAX + 1, TMIN + 1], strict=True))
    return pd.DataFrame({"Date": DATE, **columns, "Hill wind max": 40})


HIGHS, LOWS = stations(TMAX, TMAX + 1), stations(TMIN, TMIN + 1)
BY_STATION = {
    "after the name": {"a.csv": headed("Low Head Max Temp (°C)", "Low Head min", "Hill_tmax", "Hill_tmin")},
    "before the name": {"a.csv": headed("tmax_Low Head", "tmin_Low Head", "Max Hill", "Min Hill")},
    "below the name": {
        "a.csv": ",Low Head,,Hill,\n"
        + headed(*"abcd").iloc[:, :5].to_csv(index=False, header=["Date", *["Max (C)", "Min (C)"] * 2])
    },
    "in the file's name": {"tmax.csv": HIGHS, "daily_minimum.csv": LOWS},
    "in the sheet's name": {"a.xlsx": workbook({"Max": HIGHS, "Min": LOWS})},
    "in the title": {
        "a.csv": "Maximum temperature (°F)\n"
        + stations(TMAX * 1.8 + 32, TMAX * 1.8 + 33.8).to_csv(index=False),
        "b.csv": "Minimum temperature\n" + LOWS.to_csv(index=False),
    },
}


@pytest.mark.parametrize("form", BY_STATION)
def test_a_column_a_station(tmp_path, form):
    result = weather(tmp_path, BY_STATION[form])
    assert set(result.weather()["station"]) == {"Low Head", "Hill"}
    assert_days(result, "Low Head")
    assert_days(result, "Hill", TMAX + 1, TMIN + 1)


@pytest.mark.parametrize("name", ["temperatures.csv", "max_and_min.csv", "max wind.csv", "10 min.csv"])
def test_columns_of_an_unstated_quantity_are_refused(tmp_path, name):
    assert "not recognised" in weather(tmp_path, {name: HIGHS}).only("error")


def test_files_of_maximums_and_minimums_that_are_swapped_are_refused(tmp_path):
    errors = weather(tmp_path, {"tmax.csv": LOWS, "tmin.csv": HIGHS}).said("error")
    assert "minimums above its maximums" in errors[0]


def hourly_in_utc():
    hours = pd.date_range(DATE[0], periods=24 * len(DATE), freq="h", tz="Australia/Sydney")
    warmth = 1 - np.abs((hours.hour - 3) % 24 - 12) / 12
    return frame(time=hours.tz_convert(None), temperature_2m=np.repeat(TMIN.to_numpy(), 24) + 9 * warmth)


def test_the_zone_in_open_meteos_preamble_is_used(tmp_path):
    assert_days(weather(tmp_path, {"Hill.csv": open_meteo("0,GMT,GMT", hourly_in_utc())}), "Hill")


def test_days_that_are_warmest_at_night_are_doubted(tmp_path):
    files = {"Hill.csv": hourly_in_utc()}
    assert "`weather.clock: utc`" in weather(tmp_path, files).only("warning")
    assert_days(weather(tmp_path, files, weather={"clock": "utc"}), "Hill")


def test_utc_days_are_doubted_far_from_greenwich(tmp_path):
    files = {"Hill.csv": open_meteo("0,GMT,GMT", TRUTH)}
    assert "The days are UTC days" in weather(tmp_path, files).only("warning")


def test_rows_of_unknown_elements_are_named(tmp_path):
    files = {"a.csv": TRUTH, "b.csv": frame(date=DATE, variable="hottest", value=TMAX)}
    assert "only 'hottest'" in weather(tmp_path, files).only("warning")
