import zoneinfo
from datetime import date, datetime, timedelta

import holidays
import pandas as pd
import pytest

from peakcast.calendars import clock_changes, days_off, public_holidays
from peakcast.geography import DATABASE, standard_offset
from peakcast.settings import Settings
from peakcast.solar import clear_sky_traces


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("Australia/Sydney", [(datetime(2018, 4, 1, 2), 60, -60), (datetime(2018, 10, 7, 2), 0, 60)]),
        ("America/Chicago", [(datetime(2018, 3, 11, 2), 0, 60), (datetime(2018, 11, 4, 1), 60, -60)]),
        ("America/Sao_Paulo", [(datetime(2018, 2, 17, 23), 60, -60), (datetime(2018, 11, 4, 0), 0, 60)]),
        ("Europe/Dublin", [(datetime(2018, 3, 25, 1), 0, 60), (datetime(2018, 10, 28, 1), 60, -60)]),
        ("Australia/Brisbane", []),
    ],
)
def test_clock_changes_fall_where_the_law_put_them(zone, expected):
    days = clock_changes(date(2018, 1, 1), date(2018, 12, 31), zone).to_pylist()
    found = [
        (day["changes_at"], day["minutes_ahead"], day["change_minutes"])
        for day in days
        if day["change_minutes"]
    ]
    assert found == expected


def test_holidays_join_the_subdivision_with_extra_dates():
    settings = Settings(time_zone="Australia/Melbourne", holidays=["AU-VIC", date(2023, 8, 1)])
    days = public_holidays(date(2023, 1, 1), date(2023, 12, 31), settings)["date"].to_pylist()
    melbourne_cup, new_south_wales_labour_day = date(2023, 11, 7), date(2023, 10, 2)
    assert {melbourne_cup, date(2023, 8, 1)} <= set(days)
    assert new_south_wales_labour_day not in days


def test_modelled_pv_follows_the_sun_at_each_site():
    sites = pd.DataFrame({"site_id": [1, 2], "latitude": -34.0, "longitude": [150.0, 142.5]})
    traces = clear_sky_traces(sites, Settings(time_zone="Australia/Sydney")).to_pandas()
    traces = traces.explode("output_per_mw").astype(float).assign(half_hour=list(range(48)) * len(traces))
    # In mid-June the equation of time is near zero, and 150 degrees east is the zone's own meridian.
    june = traces[traces["day_of_year"] == 165]
    noon = june.groupby("site_id").apply(
        lambda day: (day["half_hour"] / 2 + 0.25) @ day["output_per_mw"] / day["output_per_mw"].sum()
    )
    assert noon.tolist() == pytest.approx([12, 12.5], abs=0.05)
    january = traces[(traces["day_of_year"] == 10) & (traces["site_id"] == 1)]
    assert 0.7 < january["output_per_mw"].max() < 0.9
    assert 30 < january["day_exposure_mj_m2"].iloc[0] < 35
    assert june["output_per_mw"].max() < january["output_per_mw"].max()


def test_the_clear_sky_is_stronger_when_the_sun_is_nearer():
    sites = pd.DataFrame({"site_id": [1, 2], "latitude": [-34.0, 34.0], "longitude": 0.0})
    days = clear_sky_traces(sites, Settings(time_zone="UTC")).to_pandas()
    south, north = days.groupby("site_id")["day_exposure_mj_m2"].max()
    # The Earth is 3.3% nearer in December than in June, and light falls off as the square.
    assert south / north == pytest.approx(1.033**2, abs=0.005)


@pytest.mark.parametrize(
    ("given", "monday", "expected"),
    [
        ({"time_zone": "UTC"}, date(2023, 2, 6), {5: "saturday", 6: "sunday_or_holiday"}),
        ({"time_zone": "Asia/Hong_Kong"}, date(2023, 2, 6), {5: "saturday", 6: "sunday_or_holiday"}),
        ({"time_zone": "UTC", "holidays": "EG"}, date(2023, 2, 6), {4: "sunday_or_holiday", 5: "saturday"}),
        # Saudi Arabia's weekend was Thursday and Friday until June 2013.
        ({"time_zone": "Asia/Riyadh"}, date(2012, 2, 6), {3: "saturday", 4: "sunday_or_holiday"}),
        ({"time_zone": "Asia/Riyadh"}, date(2023, 2, 6), {4: "sunday_or_holiday", 5: "saturday"}),
    ],
)
def test_the_weekend_is_the_countrys_own(given, monday, expected):
    week = days_off(monday, monday + timedelta(6), Settings(**given)).to_pylist()
    found = {day["date"].weekday(): day["day_type"] for day in week if 0 <= (day["date"] - monday).days < 7}
    assert found == expected


def test_every_calendar_that_the_library_lists_is_accepted_under_its_two_letter_country():
    assert Settings(time_zone="UTC", holidays="USA-TX").country == "US"
    for country, parts in holidays.list_supported_countries(include_aliases=False).items():
        codes = tuple(f"{country}-{part}" for part in parts[-1:]) or (country,)
        assert Settings(time_zone="UTC", holidays=[code.upper() for code in codes]).holidays == codes
    augsburg = Settings(time_zone="Europe/Berlin", holidays="DE-Augsburg")
    peace_festival = date(2023, 8, 8)
    assert peace_festival in public_holidays(peace_festival, peace_festival, augsburg)["date"].to_pylist()


def test_clocks_ignore_the_hosts_database(tmp_path):
    (tmp_path / "Europe").mkdir()
    (tmp_path / "Europe" / "Vaduz").write_bytes((DATABASE / "Asia" / "Tokyo").read_bytes())
    zoneinfo.reset_tzpath([tmp_path])
    try:
        assert standard_offset("Europe/Vaduz") == timedelta(hours=1)
    finally:
        zoneinfo.reset_tzpath()
