"""What a file states is honoured; what it does not, a setting can say; and a refusal shows that setting."""

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, daily_weather, lines, mend_in, plain, read

from peakcast.problems import InputError

TRUTH = plain(["Alpha"], "2024-03-29", days=4)
FILE = as_file(TRUTH)
METER = {"meter/a.csv": FILE}
MW, ENDS = TRUTH["mw"], TRUTH["start"] + pd.Timedelta(minutes=30)
DAYS = daily_weather()


def on_clock(zone):
    return ENDS.dt.tz_convert(zone).dt.tz_localize(None)


@pytest.mark.parametrize(
    ("header", "zone", "settings"),
    [
        ("Time (CET/CEST),mw", "Europe/Paris", {}),
        ("Time (UTC+01:00),mw", "Etc/GMT-1", {}),
        ("Time (Europe/London),mw", "Europe/London", {}),
        ("Time (NZST),mw", "Etc/GMT-12", {}),
        ("Time zone: America/Denver\ntime,mw", "America/Denver", {}),
        ("time,mw", "Europe/Helsinki", {"clock": "europe/helsinki"}),
        ("time,mw", "Asia/Kolkata", {"clock": "UTC+5:30"}),
    ],
)
def test_any_clock_is_honoured_across_its_own_changes(tmp_path, header, zone, settings):
    result = read(tmp_path, {"meter/Alpha.csv": f"{header}\n{lines(on_clock(zone), MW)}"}, meter=settings)
    assert_read_as(result, TRUTH)
    assert result.said("warning") == []


@pytest.mark.parametrize(
    ("header", "zone"),
    [
        ("Time (CET),mw", "Europe/Paris"),
        ("Time zone,CET\ntime,mw", "Europe/Paris"),
        ("Times shown in GMT\ntime,mw", "UTC"),
        ("All times are Pacific Standard Time\ntime,mw", "Etc/GMT+8"),
    ],
)
def test_another_zones_loose_label_is_followed_and_doubted(tmp_path, header, zone):
    result = read(tmp_path, {"meter/Alpha.csv": f"{header}\n{lines(on_clock(zone), MW)}"})
    assert_read_as(result, TRUTH)
    assert read(tmp_path, {}, **mend_in(result.only("warning"))).said("warning") == []


def test_a_title_may_state_a_multiple_of_a_unit(tmp_path):
    file = "Unit: 10 MW\ntime,load\n" + lines(FILE["timestamp"], MW / 10)
    assert_read_as(read(tmp_path, {"meter/Alpha.csv": file}), TRUTH)


@pytest.mark.parametrize("cells", [",{}", "{},"])
def test_hourly_energy_in_a_row_of_half_hours(tmp_path, cells):
    truth = plain(["Alpha"], days=2, minutes=60)
    ends = ",".join(f"{half // 2:02}:{half % 2 * 30:02}" for half in range(1, 49))
    days = truth.groupby(truth["start"].dt.date)["mw"].agg(lambda own: ",".join(map(cells.format, own)))
    file = f"date,unit,{ends}\n" + lines(days.index, "MWh", days)
    assert_read_as(read(tmp_path, {"meter/Alpha.csv": file}), truth, minutes=60)


@pytest.mark.parametrize(
    ("heading", "per_mw"),
    [("実績(万kW)", 0.1), ("Load (tens of MW)", 0.1), ("Load (10 MW)", 0.1), ("Load (0.1 kW)", 1e4)],
)
def test_a_multiple_of_a_unit_is_applied(tmp_path, heading, per_mw):
    assert_read_as(
        read(tmp_path, {"meter/Alpha.csv": f"time,{heading}\n" + lines(FILE["timestamp"], MW * per_mw)}),
        TRUTH,
    )


def test_a_large_zone_is_doubted_only_if_its_unit_is(tmp_path):
    large = FILE.assign(mw=MW * 1000)
    assert read(tmp_path, {"meter/a.csv": large.rename(columns={"mw": "Load (MW)"})}).inputs.problems == []
    assert read(tmp_path, {"meter/a.csv": large}, meter={"unit": "MW"}).inputs.problems == []
    assert "kW read as MW" in read(tmp_path, {}).only("warning")


def test_energy_is_divided_by_each_columns_own_interval(tmp_path):
    hourly = plain(["Beta"], "2024-03-29", days=4, minutes=60)
    columns = {
        "Alpha kWh": TRUTH.set_index("timestamp")["mw"] * 500,
        "Beta kWh": hourly.set_index("timestamp")["mw"] * 1000,
    }
    readings = read(tmp_path, {"meter/a.csv": pd.DataFrame(columns).to_csv()}).readings()
    np.testing.assert_allclose(readings["mw"], [*MW, *hourly["mw"]])
    assert list(readings["utc"]) == [*TRUTH["utc"], *hourly["utc"]]
    assert list(readings["minutes"]) == [30] * 192 + [60] * 96


def with_cell(text):
    return pd.concat(
        [FILE, pd.DataFrame({"connection_point": ["Alpha"], "timestamp": "2024-04-02 00:30", "mw": text})]
    )


MENDABLE = {
    "a mark for missing": with_cell("nd"),
    "odd stamps": FILE.assign(timestamp=FILE["timestamp"].dt.strftime("%Y|%m|%d at %Hh%M")),
    "odd stamps, day first": FILE.assign(timestamp=FILE["timestamp"].dt.strftime("%d%m%Y-%H%M")),
    "odd headings": FILE.set_axis(["Anlage", "Abgelesen", "P_ges"], axis=1),
    "a header far down": "remark\n" * 120 + FILE.to_csv(index=False),
    "no header": lines(FILE["timestamp"], "Alpha", MW),
    "two readings": FILE.rename(columns={"mw": "Load (MW)"}).assign(**{"Demand (MW)": 1}),
    "another quantity": pd.concat([FILE.assign(unit="MW"), FILE.assign(unit="bar")]),
    "twin headings": "timestamp,mw,mw\n" + lines(FILE["timestamp"], MW, 1),
    "negative load": FILE.assign(mw=-MW),
    "tens": FILE.assign(mw=MW / 10).rename(columns={"mw": "MW x10"}),
}


@pytest.mark.parametrize("fault", MENDABLE)
def test_the_line_that_a_problem_shows_mends_it(tmp_path, fault):
    result = read(tmp_path, {"meter/[new]/Alpha.csv": MENDABLE[fault]})
    settings = mend_in((result.said("error") or result.said("warning"))[0])
    assert_read_as(read(tmp_path, {}, **settings), TRUTH)


def test_missing_where_and_a_format_with_a_time_column(tmp_path):
    days, times = FILE["timestamp"].dt.strftime("%Y-%d-%m"), FILE["timestamp"].dt.strftime("%Hh%M")
    rows = lines(days, times, "Actual", MW.mask(MW.index == 5, -1)) + lines(days, times, "Plan", 1)
    meter = {"missing": [-1], "where": {"Kind": "actual"}, "time_format": "%Y-%d-%m %Hh%M"}
    assert_read_as(
        read(tmp_path, {"meter/Alpha.csv": "date,time,kind,mw\n" + rows}, meter=meter), TRUTH.drop(5)
    )


def test_a_file_that_guessed_its_order_of_dates_is_doubted_beside_one_that_shows_it(tmp_path):
    def day(first):
        rows = as_file(plain(["Alpha"], first, days=1))[:-1]
        return rows.assign(timestamp=rows["timestamp"].dt.strftime("%m/%d/%Y %H:%M"))

    result = read(tmp_path, {"meter/a.csv": day("2024-01-12"), "meter/b.csv": day("2024-01-13")})
    assert "date_order: month_first" in result.only("warning")


def extremes(convert, suffix=""):
    return pd.DataFrame(
        {"date": DAYS["date"], **{f"{name}{suffix}": convert(DAYS[name]) for name in ("tmax", "tmin")}}
    )


def tenths(values):
    return (values * 10).round().astype(int)


def read_at_nine(heading):
    stamps = pd.date_range("2023-12-01 09:00", periods=91)
    return pd.DataFrame({heading: stamps, "tmax": [None, *DAYS["tmax"]], "tmin": [*DAYS["tmin"], None]})


def assert_days(result):
    weather = result.weather()
    assert list(weather["date"]) == list(DAYS["date"].dt.date)
    np.testing.assert_allclose(weather[["tmax_c", "tmin_c"]], DAYS[["tmax", "tmin"]])
    assert result.said("warning") == []


@pytest.mark.parametrize(
    "file",
    [
        extremes(tenths, " (0.1 °C)"),
        "TMAX = maximum, in tenths of a degree\nTMIN = minimum, in tenths of a degree\n"
        + extremes(tenths).to_csv(index=False),
        extremes(lambda values: values + 273.15, " (K)"),
        extremes(lambda values: values + 273.15),
        read_at_nine("period_end"),
        read_at_nine("date")
        .assign(date=lambda own: own["date"].dt.date)
        .rename(columns={"tmax": "Max temp (24 h to 9am)"}),
    ],
)
def test_weather_that_says_enough_needs_no_setting(tmp_path, file):
    assert_days(read(tmp_path, METER | {"weather/a.csv": file}))


@pytest.mark.parametrize("file", [extremes(tenths), read_at_nine("date")])
def test_weather_that_does_not_is_mended_by_the_line_shown(tmp_path, file):
    result = read(tmp_path, METER | {"weather/a.csv": file})
    assert_days(read(tmp_path, {}, **mend_in((result.said("error") or result.said("warning"))[0])))


def test_stations_under_an_unknown_heading_are_not_merged(tmp_path):
    hours = pd.date_range("2024-01-01", periods=48, freq="h").repeat(2)
    file = pd.DataFrame({"asema": ["A", "B"] * 48, "time": hours, "temp": [20.5, 30.5] * 48})
    settings = mend_in(read(tmp_path, METER | {"weather/a.csv": file}).only("error"))
    weather = read(tmp_path, {}, **settings).weather()
    assert weather.groupby("station")["tmax_c"].max().to_dict() == {"A": 20.5, "B": 30.5}


@pytest.mark.parametrize(
    ("meter", "expected"),
    [
        ({"clock": "Europe/Pariss"}, "Did you mean 'Europe/Paris'"),
        ({"scale": 0}, "other than zero"),
        ({"name_pattern": "Ryde"}, "in brackets"),
        ({"name_pattern": "(Ryde"}, "not a regular expression"),
        ({"time_format": "dd/MM/yyyy"}, "strptime"),
        ({"files": {"a.csv": {"scal": 2}}}, "Did you mean 'scale'"),
        ({"layouts": {"Ours": {"recognise": {"heading": ["a"]}}}}, "Did you mean 'headings'"),
    ],
)
def test_a_setting_that_cannot_work_is_refused(tmp_path, meter, expected):
    with pytest.raises(InputError, match=expected):
        read(tmp_path, METER, meter=meter)


def test_a_title_gives_the_clock_of_a_row_a_day(tmp_path):
    hours = ",".join(f"{hour:02}:00" for hour in range(24))
    file = f"Times are UTC\ndate,unit,{hours}\n2024-01-15,MW,{','.join(['5'] * 24)}\n"
    readings = read(tmp_path, {"meter/Alpha.csv": file}).readings()
    assert list(readings["utc"]) == list(pd.date_range("2024-01-15", periods=24, freq="h"))
