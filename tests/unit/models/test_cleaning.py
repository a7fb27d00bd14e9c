"""Cleaning must tell real load from metering faults, using nothing after the day's own season."""

import numpy as np
import pandas as pd
import pytest
from invented_days import CALENDAR
from sql_models import Warehouse

DATES = pd.date_range("2020-05-01", "2024-04-30")


def scaled(factor, first, last=None):
    peaks = pd.Series(10.0, DATES)
    peaks[first:last] *= factor
    return pd.DataFrame(np.outer(peaks, np.repeat([0.5, 1], 24)), DATES)


def bursts(is_burst, mw):
    days = scaled(1, DATES[0])
    days.loc[is_burst, 30] = mw
    return days


def cleaned(days):
    """`days` has a row of 48 readings for each date."""
    stretch = CALENDAR["date"].dt.month * (CALENDAR["season"] == "shoulder")
    ends = CALENDAR.groupby(["season", "year", stretch])["date"].transform("max")
    calendar = CALENDAR.assign(date=CALENDAR["date"].dt.date, season_ends_on=ends.dt.date)
    readings = pd.DataFrame({"date": days.index.date, "readings_mw": days.to_numpy().tolist()})
    house = Warehouse().settings().table("int_calendar", calendar)
    house.table("int_stream_days", readings, stream_key=1, role="meter")
    models = ("int_metered_days", "int_copied_days", "int_doubled_days", "int_season_scales")
    return house.run(*models, "int_cleaned_days").set_index("date").sort_index()


def faults(readings):
    days = cleaned(pd.DataFrame(readings, DATES)).dropna(subset="fault")
    return {fault: list(DATES.get_indexer(rows.index)) for fault, rows in days.groupby("fault")}


def ordinary_load():
    """An afternoon peak, quieter weekends, and noise."""
    daytime = np.exp(-(((np.arange(48) - 30) / 9) ** 2))
    size = np.where(DATES.day_of_week < 5, 8, 3)[:, None]
    return (10 + size * daytime) * np.random.default_rng(1).normal(1, 0.02, (len(DATES), 48))


MONDAY = 1004


def test_days_that_repeat_an_earlier_one_are_copies():
    readings = ordinary_load()
    readings[901:930] = readings[900]
    readings[1100:1107] = readings[736:743]
    # A local day under daylight saving, whose last hour is the next day's.
    readings[1200, :46] = readings[1193, :46]
    assert faults(readings) == {"copied_day": [*range(901, 930), *range(1100, 1107), 1200]}


@pytest.mark.parametrize("day", range(MONDAY, MONDAY + 7))
def test_a_doubled_day_is_found_on_any_day_of_the_week(day):
    readings = ordinary_load()
    readings[day] *= 2
    assert faults(readings) == {"doubled_day": [day]}


def test_a_doubled_day_is_found_through_rooftop_pv_and_across_midnight():
    readings = ordinary_load()
    readings[:, 18:32] -= np.random.default_rng(2).uniform(0, 14, (len(DATES), 1))
    # A local day under daylight saving starts an hour before standard midnight.
    readings.reshape(-1)[48 * MONDAY - 2 : 48 * MONDAY + 46] *= 2
    assert faults(readings) == {"doubled_day": [MONDAY]}
    eve = cleaned(pd.DataFrame(readings, DATES)).iloc[MONDAY - 1]
    assert (eve["removal"], eve["limit_mw"]) == ("spike", readings[MONDAY - 1, :46].max())


def test_real_load_is_neither_copied_nor_doubled():
    flat, timetabled, shifts = np.full((len(DATES), 48), 20.0), ordinary_load(), ordinary_load()
    flat[::9, 20:30] = 19.5
    timetabled[DATES.day_of_week == 6] = timetabled[0]
    shifts[::14] *= 2
    hot, two_lines = ordinary_load(), ordinary_load()
    hot[MONDAY + 2, 12:] *= 2.1
    hot[MONDAY + 20 : MONDAY + 23] *= 2
    two_lines[MONDAY : MONDAY + 7] *= 2
    two_lines[MONDAY + 16] *= 2
    for readings in (flat, timetabled, hot, two_lines):
        assert faults(readings) == {}
    # Until it has been seen to recur, it cannot be told from a fault.
    assert max(faults(shifts).get("doubled_day", [0])) < 45


@pytest.mark.parametrize(
    ("days", "set_aside"),
    [
        pytest.param(scaled(8, "2023-11-10"), 0, id="growth that lasts"),
        pytest.param(scaled(8, "2024-03-10"), 22, id="growth too new when its season ended"),
        pytest.param(scaled(8, "2023-12-01", "2024-01-31"), 62, id="a long fault that ends"),
        pytest.param(scaled(8, "2023-10-20", "2023-11-20"), 32, id="a fault across two seasons"),
        pytest.param(scaled(8, "2023-11-30")[:"2024-01-21"], 53, id="a fault until the meter is taken out"),
        pytest.param(scaled(8, "2023-11-05")[:"2023-11-10"], 6, id="a season that has just begun"),
        pytest.param(scaled(3, "2023-12-01", "2023-12-10"), 0, id="a tripling"),
        pytest.param(scaled(1000, "2024-02-01"), 90, id="a change of unit"),
    ],
)
def test_a_rise_is_out_of_scale_until_it_has_lasted(days, set_aside):
    assert (cleaned(days)["fault"] == "out_of_scale").sum() == set_aside


def test_later_seasons_do_not_change_a_verdict():
    days = scaled(8, "2024-03-10")
    pd.testing.assert_frame_equal(cleaned(days[:"2024-03-31"]), cleaned(days)[:"2024-03-31"])


@pytest.mark.parametrize(
    ("is_burst", "mw", "is_removed"),
    [
        pytest.param(DATES.day_of_week == 1, 30, False, id="weekly"),
        pytest.param(DATES.day == 1, 30, True, id="monthly"),
        pytest.param((DATES.day_of_week == 1) & (DATES >= "2023-11"), 900, True, id="weekly, out of scale"),
    ],
)
def test_bursts_are_load_if_they_come_in_most_weeks(is_burst, mw, is_removed):
    assert set(cleaned(bursts(is_burst, mw))["removal"].notna()[is_burst]) == {is_removed}
