"""An energy study, or one with no weather, hands these steps typed but empty tables."""

import pytest

from peakcast.backtest import growth_allowances
from peakcast.events import EVENT_COLUMNS, detect_events
from peakcast.execution import Runner
from peakcast.normalisation import (
    HISTORY_COLUMNS,
    MONTH_COLUMNS,
    arrange_demand,
    hold_contests,
    monthly_levels,
    normalise,
)
from peakcast.settings.method import BacktestSettings, EventSettings, NormalisationSettings, TrendSettings
from peakcast.tables import typed_table
from peakcast.trend import CHOICE_COLUMNS, PATH_COLUMNS, TrendInputs, select_trends


def tables(demo, names, empty):
    return [demo.warehouse(f"select * from {name} where {name != empty}") for name in names]


@pytest.mark.parametrize("empty", ["int_seasonal_days", "int_weather", "int_origins"])
def test_nothing_is_normalised(demo, empty):
    names = ["int_seasonal_days", "int_calendar", "int_weather", "int_origins", "int_series", "stg_overrides"]
    daily, calendar, weather, origins, series, overrides = tables(demo, names, empty)
    settings = NormalisationSettings()
    demands, climates = arrange_demand(daily, calendar, weather, origins, settings)
    assert hold_contests(demands, climates, origins, series, overrides, settings, Runner()).empty
    (choices,) = tables(demo, ["int_station_contest"], "int_station_contest")
    assert (
        typed_table(normalise(demands, climates, choices, settings, Runner()), HISTORY_COLUMNS).num_rows == 0
    )


@pytest.mark.parametrize("empty", ["int_working_days", "int_station_contest"])
def test_no_month_has_a_level(demo, empty):
    names = ["int_working_days", "int_weather", "int_station_contest", "int_origin_dates"]
    daily, weather, stations, dates = tables(demo, names, empty)
    levels = monthly_levels(daily, weather, stations.merge(dates), 11, Runner())
    assert typed_table(levels, MONTH_COLUMNS).num_rows == 0


@pytest.mark.parametrize("rule", ["calibrated", "allen"])
@pytest.mark.parametrize(
    ("empty", "bases"), [("int_trend_cases", set()), ("int_trend_history", {"actual_peak"})]
)
def test_trends_fall_back_or_are_empty(demo, rule, empty, bases):
    names = ["int_trend_cases", "int_trend_history", "stg_overrides", "stg_drivers", "int_system_growth"]
    trends = select_trends(TrendInputs(*tables(demo, names, empty)), TrendSettings(rule=rule), 10)
    assert set(typed_table(trends.choices(), CHOICE_COLUMNS)["start_basis"].drop_null().to_pylist()) == bases
    assert (typed_table(trends.paths(), PATH_COLUMNS).num_rows > 0) == bool(bases)


@pytest.mark.parametrize(("empty", "finds_any"), [("int_event_days", False), ("int_weather", True)])
def test_events_need_demand_but_not_weather(demo, empty, finds_any):
    inputs = tables(demo, ["int_event_days", "int_event_points", "int_calendar", "int_weather"], empty)
    events = typed_table(detect_events(*inputs, EventSettings(), Runner()), EVENT_COLUMNS)
    assert (events.num_rows > 0) == finds_any


def test_with_no_backtest_the_allowance_is_the_fallback(demo):
    origins, errors = tables(demo, ["int_origins", "int_range_errors"], "int_range_errors")
    allowances = growth_allowances(origins.assign(region="Harbour"), errors, BacktestSettings())
    assert set(allowances["growth_allowance"]) == {BacktestSettings().fallback_allowance}
