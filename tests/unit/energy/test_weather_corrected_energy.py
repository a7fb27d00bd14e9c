"""Ten years of a load with a known response to heat and cold, and lower weekends."""

import numpy as np
import pandas as pd
import pytest
from sql_models import Warehouse

DATES = pd.date_range("2011-01-01", "2020-12-31")
SETTING = """
create table int_station_contest as select 'point:A' as series_id, 'S' as station, 'summer' as season,
    2020 as origin_year, true as is_chosen;
create table int_origins as select 'summer' as season, 2020 as origin_year, true as is_published;
create table int_series as select 'point:A' as series_id, null::text as weather_station;
create table int_weather as select 'S' as station, date, mean_c + 4 as tmax_c, mean_c - 4 as tmin_c from days;
create table int_calendar as select date, day_type, false as is_break from days;
create table int_daily_demand as select 'point:A' as series_id, date, mw as underlying_mean_mw,
    true as is_usable from days;
create table int_annual_energy as select 'point:A' as series_id, year(date) as year, true as is_complete,
    24 * count(*) as hours from days group by all;
"""


@pytest.mark.parametrize("climate_c", [16, 34])
def test_correction_takes_each_year_to_the_mean_weather(climate_c):
    random = np.random.default_rng(0)
    mean_c = climate_c + 7 * np.cos(DATES.day_of_year / 58.1) + random.normal(0, 1, 10)[DATES.year - 2011]
    response_mw = 3 * np.maximum(mean_c - 18, 0) + 2 * np.maximum(18 - mean_c, 0)
    is_weekend = DATES.day_of_week > 4
    days = pd.DataFrame({"date": DATES, "mean_c": mean_c, "day_type": is_weekend, "response_mw": response_mw})
    days["mw"] = 100 + 5 * (DATES.year - 2011) - 20 * is_weekend + days["response_mw"]
    house = Warehouse().settings().table("days", days)
    house.connection.execute(SETTING)
    found = house.run("int_energy_weather").sort_values("year")["correction_gwh"]
    yearly = days.groupby(DATES.year)["response_mw"]
    truth = (yearly.mean().mean() - yearly.mean()) * yearly.size() * 24 / 1000
    assert truth.abs().max() > 1
    assert found.tolist() == pytest.approx(truth.tolist(), abs=0.05)
