"""What only the whole study settles: lone readings, MVA, corrections, and so each point's highest reading."""

import numpy as np
import pandas as pd
import pytest
from input_studies import as_file, assert_read_as, checked, daily_weather, plain, read, zipped

TRUTH = plain(["Alpha"])
FILE = as_file(TRUTH)


@pytest.mark.parametrize(("minutes", "unit", "per_mw"), [(5, "MW", 1), (15, "kWh", 250), (60, "MWh", 1)])
def test_reports_of_one_interval_join_into_a_series(tmp_path, minutes, unit, per_mw):
    truth = plain(["Alpha"], minutes=minutes)[:20].drop([7, 8])
    rows = as_file(truth).assign(mw=truth["mw"] * per_mw).rename(columns={"mw": unit})
    reports = {f"{n}.csv": rows[n : n + 1] for n in range(len(rows))}
    files = {"meter/a.zip": zipped(dict(list(reports.items())[1:])), "meter/b.csv": reports["0.csv"]}
    for _ in ("cold", "from the cache"):
        result = read(tmp_path, files)
        assert_read_as(result, truth, minutes)
        assert result.inputs.problems == []


def test_a_reading_that_is_quite_alone_is_doubted(tmp_path):
    result = read(tmp_path, {"meter/a.csv": FILE[:1]})
    assert_read_as(result, TRUTH[:1])
    assert "one reading, taken to last 30 minutes" in result.only("warning")


@pytest.mark.parametrize(
    "file",
    [
        FILE.rename(columns={"mw": "MVA"}).assign(Volts=11),
        pd.DataFrame({"timestamp": FILE["timestamp"], "Alpha (kVA)": FILE["mw"] * 1000}),
        FILE.rename(columns={"mw": "value"}).assign(unit="MVA"),
    ],
)
def test_mva_takes_the_registers_power_factor_whenever_that_changes(tmp_path, file):
    result = read(tmp_path, {"meter/a.csv": file})
    assert_read_as(result, TRUTH)
    assert "power_factor" in result.only("warning")
    for factor in (0.9, 0.8):
        result = read(tmp_path, {"connection_points.csv": f"connection_point,power_factor\nAlpha,{factor}"})
        assert_read_as(result, TRUTH.assign(mw=TRUTH["mw"] * factor))
        assert result.said("warning") == []
    assert len(list((tmp_path / "cache/revisions").iterdir())) == 1


def test_mva_gives_way_to_real_power_and_with_mvar_gives_it(tmp_path):
    apparent = FILE.assign(MVA=np.hypot(FILE["mw"], 3)).drop(columns="mw")
    assert_read_as(read(tmp_path, {"meter/a.csv": FILE, "meter/b.csv": apparent}), TRUTH)
    assert_read_as(read(tmp_path / "other", {"meter/b.csv": apparent.assign(Mvar=3)}), TRUTH)


def nem12(days):
    rows = "".join(
        f"300,202401{day},{f'{kwh},' * 48}A,,,2024{updated}000000,\n" for day, kwh, updated in days
    )
    return f"100,NEM12,202403010000,MDP,NET\n200,NMI1,E1,1,E1,N1,M1,kWh,30,\n{rows}900\n"


@pytest.mark.parametrize("names", ["abc", "cba"])
def test_each_nem12_day_comes_from_the_file_that_updated_it_last(tmp_path, names):
    week = nem12([(15, 500, "0116"), (16, 9000, "0117"), (17, 1500, "0301")])
    correction, stale = nem12([(16, 1000, "0209")]), nem12([(17, 8000, "0118")])
    result = read(
        tmp_path,
        {f"meter/{name}.csv": file for name, file in zip(names, (week, correction, stale), strict=True)},
    )
    assert list(result.readings()["mw"]) == [1] * 48 + [2] * 48 + [3] * 48
    assert result.said("warning") == []
    assert checked(tmp_path)["points"][0]["highest_reading_mw"] == 3


def test_check_shows_the_peak_of_the_channels_sum_in_the_file_that_wins_and_the_hottest_day(tmp_path):
    first, second = (
        plain(["Alpha", "Beta"])[rows].assign(connection_point="Alpha")
        for rows in (slice(144), slice(144, None))
    )
    weather = daily_weather()
    files = {
        "meter/a_old.csv": as_file(first).assign(channel="T1", mw=500),
        "meter/b.csv": pd.concat([as_file(first).assign(channel="T1"), as_file(second).assign(channel="T2")]),
        "meter/Solo.csv": pd.DataFrame({"start (UTC)": first["utc"], "mw": first["mw"]}),
        "weather/a.csv": weather,
    }
    read(tmp_path, files)
    report = checked(tmp_path)
    for point, mw in zip(
        report["points"],
        (first["mw"].to_numpy() + second["mw"].to_numpy(), first["mw"].to_numpy()),
        strict=True,
    ):
        assert point["highest_reading_mw"] == pytest.approx(mw.max())
        assert point["highest_reading_at"] == f"{first['start'].iloc[mw.argmax()]:%Y-%m-%dT%H:%M}"
    hottest = weather.loc[weather["tmax"].idxmax()]
    assert [(one["highest_c"], one["highest_on"]) for one in report["stations"]] == [
        (hottest["tmax"], f"{hottest['date']:%Y-%m-%d}")
    ]
