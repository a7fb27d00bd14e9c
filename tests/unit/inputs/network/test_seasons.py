import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from peakcast.inputs.network.seasons import settle_seasons
from peakcast.settings import Settings

NORTH, SOUTH = ("05-01", "09-30"), ("11-01", "03-31")


def weather(july_c, january_c, first="2020-01-01", last="2021-12-31"):
    days = pd.date_range(first, last)
    nearness_to_july = 1 - np.abs(days.day_of_year - 196).to_numpy() / 182
    return pa.table({"date": days.date, "tmax_c": january_c + (july_c - january_c) * nearness_to_july})


@pytest.mark.parametrize("zone", ["UTC", "EST5EDT", "Etc/GMT-1"])
@pytest.mark.parametrize(
    ("days", "latitudes", "holidays", "summer", "source"),
    [
        (weather(30, 5), [], [], NORTH, "the weather"),
        (weather(12, 30), [], [], SOUTH, "the weather"),
        (weather(30, 5, "2020-10-01", "2021-03-31"), [], [], NORTH, "the weather"),
        (weather(30, 30), [5.6], [], NORTH, "latitudes"),
        (weather(30, 30), [], ["GH"], NORTH, "country"),
    ],
)
def test_a_zone_with_no_city_takes_its_seasons_from_the_inputs(
    zone, days, latitudes, holidays, summer, source
):
    settled, (note,) = settle_seasons(Settings(time_zone=zone, holidays=holidays), days, latitudes)
    assert settled.seasons.summer == summer != settled.seasons.winter
    assert note.severity == "note"
    assert source in note.message


def test_it_asks_when_nothing_says():
    _, (warning,) = settle_seasons(Settings(time_zone="UTC"), weather(30, 30), [])
    assert warning.severity == "warning"
    assert "seasons:" in warning.remedy


def test_one_stated_season_settles_the_other():
    stated = Settings(time_zone="UTC", seasons={"summer": ["06-01", "08-31"]})
    assert settle_seasons(stated, weather(30, 5), []) == (stated, [])
    assert stated.seasons.winter == SOUTH


def test_a_summer_colder_than_its_winter_is_doubted():
    _, (warning,) = settle_seasons(Settings(time_zone="Australia/Sydney"), weather(30, 5), [])
    assert "cooler then" in warning.message
