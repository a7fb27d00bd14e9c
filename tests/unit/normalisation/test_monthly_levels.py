import numpy as np
import pandas as pd
import pytest
from invented_days import DATES, EXPECTED_MW, IS_WORKING, NEAR, noise
from sql_models import Warehouse

from peakcast.execution import Runner
from peakcast.normalisation import monthly_levels


def levels(mw, weather=NEAR, last_month="2022-03-01"):
    """Four years by twelve months, newest first."""
    daily = pd.DataFrame({"series_id": "A", "date": DATES, "mw": mw})[IS_WORKING & (DATES >= "2015-01-01")]
    origins = pd.DataFrame({"last_month": [pd.Timestamp(last_month)]}).assign(
        series_id="A", season="summer", origin_year=2022, station="Near"
    )
    return monthly_levels(daily.dropna(), weather, origins, 4, Runner())["monthly_mw"][0].reshape(4, 12)


def test_weather_is_taken_out_and_a_step_is_not():
    steady = levels(EXPECTED_MW + noise(0, 0.3))
    raw = pd.Series(EXPECTED_MW, DATES)[IS_WORKING]["2018-04":"2022-03"].resample("MS").mean()
    assert steady.std(axis=0).mean() < 0.15 * raw.to_numpy().reshape(4, 12).std(axis=0).mean()
    stepped = levels(EXPECTED_MW + noise(0, 0.3) + 10 * (DATES >= "2022-01-01"))
    assert (stepped - steady).ravel() == pytest.approx([10] * 3 + [0] * 45, abs=1e-6)


def test_a_few_odd_days_do_not_move_a_month_and_too_few_days_leave_it_blank():
    mw = EXPECTED_MW.copy()
    mw[(DATES >= "2022-03-08") & (DATES <= "2022-03-09")] -= 15
    mw[(DATES >= "2022-02-05") & (DATES <= "2022-02-28")] = np.nan
    assert levels(mw)[0, :2] == pytest.approx([levels(EXPECTED_MW)[0, 0], np.nan], abs=0.4, nan_ok=True)


def test_later_demand_and_weather_change_nothing():
    mw, later = EXPECTED_MW + noise(0), 1.0 * (DATES >= "2022-04-01")
    hotter = NEAR.assign(tmax_c=NEAR["tmax_c"] + 9 * later)
    changed = mw + later * noise(1, 20)
    assert levels(changed, hotter) == pytest.approx(levels(mw), rel=1e-12)
    assert levels(changed, hotter, "2022-04-01") != pytest.approx(levels(mw, NEAR, "2022-04-01"), rel=1e-3)


@pytest.mark.parametrize(
    ("summer_ends", "history_ends", "expected"),
    [
        # Each origin's last known day, and its whole months since its season: summer's two, then winter's.
        ("03-31", "2024-04-28", [("2023-03-31", 0), ("2024-04-28", 1), ("2023-03-31", 6), ("2024-04-28", 7)]),
        ("03-31", "2024-12-10", [("2023-09-30", 6), ("2024-12-10", 8), ("2023-09-30", 0), ("2024-12-10", 2)]),
        (
            "03-15",
            "2024-03-01",
            [("2023-03-15", -1), ("2024-03-01", -1), ("2023-03-15", 5), ("2024-03-01", 5)],
        ),
    ],
)
def test_an_earlier_origin_knows_no_more_months_than_the_published_one(summer_ends, history_ends, expected):
    end = pd.Timestamp(history_ends)
    seasons = pd.DataFrame(
        [("summer", year, f"{year - 1}-11-01", f"{year}-{summer_ends}") for year in range(2021, 2027)]
        + [("winter", year, f"{year}-05-01", f"{year}-09-30") for year in range(2021, 2027)],
        columns=["season", "year", "starts_on", "ends_on"],
    ).astype({"starts_on": "date32[pyarrow]", "ends_on": "date32[pyarrow]"})
    begun = seasons[seasons["starts_on"] < (end - pd.Timedelta(days=90)).date()]
    origins = begun.groupby("season").tail(2).rename(columns={"year": "origin_year"})
    warehouse = (
        Warehouse().table("int_season_years", seasons).table("int_study_end", [{"ends_on": end.date()}])
    )
    warehouse.table("int_origins", origins, is_published=[False, True] * 2)
    dates = warehouse.run("int_origin_dates").sort_values(["season", "origin_year"])
    assert list(zip(dates["known_until"].astype(str), dates["months_after"], strict=True)) == expected
