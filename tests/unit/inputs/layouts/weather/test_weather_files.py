import gzip

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, daily_weather, plain, read, workbook, zipped

METER = {"meter/a.csv": as_file(plain())}
TRUTH = daily_weather()
BARE = TRUTH.drop(columns="station")
FAHRENHEIT = TRUTH.assign(tmax=TRUTH["tmax"] * 1.8 + 32, tmin=TRUTH["tmin"] * 1.8 + 32)
HOURLY = pd.DataFrame(
    {
        "station": "Airport",
        "timestamp": pd.date_range("2023-12-01", periods=90 * 24, freq="h"),
        "temperature": np.roll(np.linspace(TRUTH["tmin"], TRUTH["tmax"], 24), 16, axis=0).T.ravel(),
    }
)


def weather(tmp_path, files, **settings):
    named = {f"weather/{name}": content for name, content in files.items()}
    return read(tmp_path, METER | named, outputs="max_demand", **settings)


def bureau(product, heading, values, days=1):
    kind = heading.split()[0].lower()
    dates = TRUTH["date"].dt
    columns = {
        "Product code": product,
        "Bureau of Meteorology station number": "066037",
        "Year": dates.year,
        "Month": dates.month,
        "Day": dates.day,
    }
    return pd.DataFrame(
        {**columns, heading: values, f"Days of accumulation of {kind} temperature": days, "Quality": "Y"}
    )


def acorn(kind, values):
    rows = "".join(f"{day:%Y%m%d} {value:7.1f}\n" for day, value in zip(TRUTH["date"], values, strict=True))
    return (
        f"{kind} TEMP   Airport 20231201 20240301 missing_value=99999.9 SOME, WHERE\n{rows}20240301 99999.9\n"
    )


def acorn_csv(kind, values):
    rows = "".join(f"{day:%Y-%m-%d},{value},,\n" for day, value in zip(TRUTH["date"], values, strict=True))
    return f"date,{kind} temperature (degC),site number,site name\n,,Airport,SOMEWHERE\n{rows}"


SILO = BARE.assign(date=BARE["date"].dt.strftime("%Y%m%d"), Smx=0, Smn=0).rename(
    columns={"date": "Date", "tmax": "T.Max", "tmin": "T.Min"}
)
FORMS = {
    "plain": {"all.csv": TRUTH},
    "named by its file": {"Airport.csv.gz": gzip.compress(BARE.to_csv().encode())},
    "a file a year": {f"Airport {year}.csv": rows for year, rows in BARE.groupby(BARE["date"].dt.year)},
    "semicolons": {
        "a.csv": TRUTH.to_csv(index=False, sep=";", decimal=",", date_format="%d.%m.%Y").encode("utf-16")
    },
    "headings": {"a.csv": TRUTH.set_axis(["Station Name", "DATE", "Max Temp (°C)", "Min Temp (°C)"], axis=1)},
    "fahrenheit in the heading": {"a.csv": FAHRENHEIT.rename(columns={"tmax": "tmax_f", "tmin": "Low (°F)"})},
    "excel": {
        "Airport.xlsx": workbook({"Daily": BARE, "Notes": pd.DataFrame({"By": ["the bureau"]})}, startrow=3)
    },
    "parquet": {
        "a.parquet": TRUTH.assign(date=TRUTH["date"].dt.tz_localize("Australia/Sydney")).to_parquet()
    },
    "acorn-sat": {
        "a.zip": zipped({"max.txt": acorn("MAX", TRUTH["tmax"]), "min.txt": acorn("MIN", TRUTH["tmin"])})
    },
    "acorn-sat csv": {
        "x.csv": acorn_csv("maximum", TRUTH["tmax"]),
        "n.csv": acorn_csv("minimum", TRUTH["tmin"]),
    },
    "silo": {"Airport.csv": SILO},
    "silo text": {
        "Airport.txt": '"Patched point data, for a station"\n" "\n'
        + SILO.to_string(index=False).replace("\n", "\n(yyyymmdd) (oC) (oC) () ()\n", 1)
    },
    "hourly": {"a.csv": HOURLY},
    "hourly in utc, split within a day": {
        f"{half}.csv": rows.assign(
            timestamp=(rows["timestamp"] - pd.Timedelta(hours=11)).dt.strftime("%Y-%m-%dT%H:%MZ")
        )
        for half, rows in HOURLY.groupby(HOURLY.index > 1000)
    },
    "hourly, a column a station": {
        "a.csv": HOURLY.drop(columns="station").rename(columns={"temperature": "Airport (°C)"})
    },
    "gefcom": {
        "a.csv": pd.concat(
            [
                pd.DataFrame(
                    {
                        "station_id": "Airport",
                        **{part: getattr(TRUTH["date"].dt, part) for part in ("year", "month", "day")},
                    }
                ),
                pd.DataFrame(
                    HOURLY["temperature"].to_numpy().reshape(-1, 24) * 1.8 + 32,
                    columns=[f"h{n}" for n in range(1, 25)],
                ),
            ],
            axis=1,
        )
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_days(tmp_path, form):
    result = weather(tmp_path, FORMS[form])
    days = result.weather()
    assert set(days["station"]) == {"Airport"}
    assert days["date"].tolist() == TRUTH["date"].dt.date.tolist()
    np.testing.assert_allclose(days[["tmax_c", "tmin_c"]], TRUTH[["tmax", "tmin"]])
    assert result.said("warning") == []


def test_bureau_files_join_and_accumulated_values_are_dropped(tmp_path):
    solar = bureau("IDCJAC0016", "Daily global solar exposure (MJ/m*m)", 20.5).iloc[:, :6]
    files = {
        "max.zip": zipped(
            {
                "Data.csv": bureau(
                    "IDCJAC0010", "Maximum temperature (Degree C)", TRUTH["tmax"], [3] + [1] * 89
                ),
                "IDCJAC0010_Note.txt": "Notes for 066037",
            }
        ),
        "min.csv": bureau("IDCJAC0011", "Minimum temperature (Degree C)", TRUTH["tmin"]),
        "solar.csv": solar,
    }
    register = {"connection_points.csv": "connection_point,weather_station\nAlpha,66037\nBeta,"}
    read(tmp_path, register)
    result = weather(tmp_path, files, weather={"unit": "F"}, history_end="2024-01-20")
    np.testing.assert_array_equal(result.weather()["tmax_c"], [np.nan, *TRUTH["tmax"][1:51]])
    assert set(result.weather()["solar_mj_m2"]) == {20.5}
    assert result.rows("connection_points", "weather_station") == [("066037",), (None,)]


def test_a_day_with_only_morning_readings_has_no_maximum(tmp_path):
    assert len(weather(tmp_path, {"a.csv": HOURLY[:-14]}).weather()) == 89


def test_unit_slips_are_noticed_both_ways(tmp_path):
    assert "Fahrenheit read as Celsius" in weather(tmp_path, {"a.csv": FAHRENHEIT}).only("warning")
    assert weather(tmp_path, {}, weather={"unit": "F"}).inputs.problems == []
    result = weather(tmp_path, {"a.csv": daily_weather(days=400)}, weather={"unit": "F"})
    assert "Celsius read as Fahrenheit" in result.only("warning")


def test_codes_for_missing_and_impossible_values_are_not_temperatures(tmp_path):
    file = TRUTH.copy()
    file.loc[[0, 1], "tmax"] = [-99.9, 250]
    result = weather(tmp_path, {"a.csv": file})
    assert result.weather()["tmax_c"].isna().sum() == 2
    assert "250 on 2023-12-02" in result.only("warning")


def test_the_later_download_wins_and_the_conflict_is_reported(tmp_path):
    result = weather(tmp_path, {"new.csv": TRUTH[40:].assign(tmax=40.0), "old.csv": TRUTH[:50]})
    assert result.weather()["tmax_c"].tolist() == TRUTH["tmax"][:40].tolist() + [40] * 50
    assert result.only("warning").startswith(
        "weather/new.csv: 'Airport' has different values from another file's on 10 days"
    )


def test_a_closed_station_is_reported(tmp_path):
    result = weather(tmp_path, {"a.csv": TRUTH, "b.csv": daily_weather("2020-01-01", station="Old pier")})
    assert "'Old pier' seems to have closed: its record ends on 2020-03-30" in result.only("warning")


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, "weather/: The folder is missing."),
        ({"README.txt": "To come"}, "weather/: The folder holds no readings."),
        (
            {"a.csv": daily_weather("2010-01-01")},
            "does not cover the demand: it runs from 2010-01-01 to 2010-03-31",
        ),
        ({"a.csv": TRUTH[:43]}, "set `history_end: 2024-01-12`"),
        ({"a.csv": TRUTH.drop(columns="tmin")}, "no minimum temperatures"),
        ({"a.csv": TRUTH.rename(columns={"tmax": "tmin", "tmin": "tmax"})}, "Swap the headings"),
        ({"a.csv": METER["meter/a.csv"]}, "not recognised"),
    ],
)
def test_weather_that_cannot_serve(tmp_path, files, expected):
    assert expected in weather(tmp_path, files).only("error")


@pytest.mark.parametrize(
    "file",
    [
        BARE.assign(**{"Time of max": "13:05", "Temp": 20}),
        BARE.set_axis(["MESS_DATUM", "TXK", "TNK"], axis=1).to_csv(
            sep=";", date_format="%Y%m%d", index=False
        ),
        pd.DataFrame(
            {"YEAR": BARE["date"].dt.year, "MO": BARE["date"].dt.month, "DY": BARE["date"].dt.day}
        ).assign(T2M_MAX=BARE["tmax"], T2M_MIN=BARE["tmin"]),
    ],
)
def test_daily_extremes_under_other_services_headings(tmp_path, file):
    days = read(tmp_path, {**METER, "weather/Airport.csv": file}).weather()
    assert days[["tmax_c", "tmin_c"]].to_numpy().tolist() == TRUTH[["tmax", "tmin"]].to_numpy().tolist()


def test_m_is_a_missing_temperature(tmp_path):
    file = TRUTH.assign(tmax=TRUTH["tmax"].astype(object).mask(TRUTH.index == 3, "M"))
    assert read(tmp_path, {**METER, "weather/a.csv": file}).weather()["tmax_c"].isna().sum() == 1


def test_tenths_of_a_degree_are_not_blamed_on_fahrenheit(tmp_path):
    file = TRUTH.assign(tmax=TRUTH["tmax"] * 10, tmin=TRUTH["tmin"] * 10)
    result = read(tmp_path, {**METER, "weather/a.csv": file})
    assert "tenths or kelvin" in result.only("error")
    assert result.said("warning") == []


def test_humidity_and_wind_are_read_beside_temperatures_where_they_are_numbers(tmp_path):
    days = daily_weather(days=3)
    files = {
        "meter/a.csv": as_file(plain()),
        "weather/a.csv": days.assign(**{"Relative humidity (%)": [60, -999, 70], "Wind speed (km/h)": 12}),
        "weather/b.csv": days.assign(station="Hill", wind="NW", max_humidity=99),
    }
    weather = read(tmp_path, files).weather().set_index("station")[["humidity", "wind_speed"]].fillna(-1)
    assert weather.loc["Airport"].to_numpy().tolist() == [[60, 12], [-1, 12], [70, 12]]
    assert (weather.loc["Hill"] == -1).all(axis=None)


def test_humidity_stays_on_its_day_when_the_maximum_is_shifted(tmp_path):
    files = {"meter/a.csv": as_file(plain()), "weather/a.csv": daily_weather(days=3).assign(rh=[60, 65, 70])}
    weather = read(tmp_path, files, weather={"day_shift": {"tmax": -1}}).weather()
    assert weather["humidity"].fillna(-1).tolist() == [-1, 60, 65, 70]
