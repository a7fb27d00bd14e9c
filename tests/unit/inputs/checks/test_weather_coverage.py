import pandas as pd
import pytest

from peakcast.execution import Runner
from peakcast.inputs import read_study
from peakcast.settings import Settings


@pytest.mark.parametrize(("demand_is_all_year", "is_refused"), [(False, False), (True, True)])
def test_only_metered_days_need_weather(tmp_path, demand_is_all_year, is_refused):
    hours = pd.Series(pd.date_range("2019-10-01 01:00", "2023-04-01", freq="h"))
    is_in_season = ~(hours - pd.Timedelta("1h")).dt.month.between(4, 9)
    metered = hours[is_in_season | demand_is_all_year]
    days = (hours[is_in_season] - pd.Timedelta("1h")).dt.date.unique()
    for folder, rows in (
        ("meter", {"connection_point": "A", "timestamp": metered, "mw": 10 + metered.dt.hour}),
        ("weather", {"station": "S", "date": days, "tmax": 25, "tmin": 15}),
    ):
        (tmp_path / folder).mkdir()
        pd.DataFrame(rows).to_csv(tmp_path / folder / "a.csv", index=False)
    inputs = read_study(tmp_path, Settings(time_zone="Australia/Brisbane"), tmp_path / "cache", Runner())
    about_weather = [each.severity for each in inputs.problems if each.file == "weather/"]
    assert about_weather == ["error"] * is_refused
