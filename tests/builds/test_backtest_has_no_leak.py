import shutil

import numpy as np
import pandas as pd
import pytest

# The end of summer 2020, which is an origin. Winter 2019 is forecast along with it.
CUT = "2020-04-01"
BEFORE_THE_CUT = "origin_year <= case season when 'summer' then 2020 else 2019 end"


@pytest.fixture(scope="module")
def changed(demo, shared_build):
    """The demo with every point's later demand rescaled and scrambled, and later block loads added."""

    def make_study(folder):
        study = shutil.copytree(demo.study, folder / "study")
        random = np.random.default_rng(0)
        for path in sorted((study / "meter").glob("*.csv")):
            readings = pd.read_csv(path)
            is_later = readings["timestamp"] > f"{CUT} 00:00:00"
            factors = random.uniform(0.5, 2) * random.uniform(0.9, 1.1, is_later.sum())
            readings.loc[is_later, "mw"] *= factors.round(2)
            readings.to_csv(path, index=False)
        late = pd.DataFrame({"connection_point": ["Ivy Mill", "Alder Bay"], "season": [None, "winter"]})
        late = late.assign(start_date="2022-04-15", mw=9)
        pd.concat([pd.read_csv(study / "block_loads.csv"), late]).to_csv(
            study / "block_loads.csv", index=False
        )
        # A supplied forecast would no longer fit the changed demand.
        (study / "system_forecast.csv").unlink()
        return study

    return shared_build("changed_after_origin", make_study)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "columns"),
    [
        ("int_station_contest", "series_id, station, variables"),
        ("int_trend_history", "series_id, year, poe10_mw, poe50_mw, poe90_mw"),
        (
            "(select *, unnest(monthly_mw) + coalesce(in_place_mw, 0) as mw from int_trend_cases)",
            "series_id, mw",
        ),
        ("int_trend_choices", "series_id, trend_applied, j_test_p_value, own_growth_weight, regional_trust"),
        ("int_trend_choices", "series_id, reason, monthly_growth_weight, recent_months_mw, ramp_share"),
        ("int_range_scales", "connection_point, range_scale"),
        ("fct_backtest", "method, connection_point, year, poe10_mw, poe50_mw, poe90_mw, low_mw, high_mw"),
    ],
)
def test_changing_demand_after_an_origin_changes_nothing_at_it(demo, changed, table, columns):
    sql = f"select season, origin_year, {columns} from {table} where {BEFORE_THE_CUT} order by all"
    original = demo.warehouse(sql)
    assert len(original) > 100
    pd.testing.assert_frame_equal(original, changed.warehouse(sql), rtol=1e-6)


@pytest.mark.slow
def test_the_change_does_reach_later_origins(demo, changed):
    sql = "select poe50_mw from fct_backtest where origin_year = 2022 "
    sql += "order by method, connection_point, season, year"
    assert (demo.query(sql) != changed.query(sql))["poe50_mw"].mean() > 0.9


def test_each_forecast_says_what_it_knew_and_that_is_before_the_season_it_forecasts(demo):
    pairs = demo.query(
        f"""select known_until, starts_on, {BEFORE_THE_CUT} as is_before
        from fct_backtest join dim_season_year using (season, year)"""
    )
    assert (pairs["known_until"] < pairs["starts_on"]).all()
    assert ((pairs["known_until"] < CUT) == pairs["is_before"]).all()
