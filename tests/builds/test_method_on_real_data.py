"""The default method on real networks. Bounds are what docs/accuracy.md reports, with a little room."""

import pandas as pd
import pytest

STUDIES = pytest.mark.parametrize("study", ["sydney", "texas"])


@STUDIES
def test_the_levels_are_calibrated(request, study):
    shares = request.getfixturevalue(study).query("select * from fct_calibration")
    assert len(shares) == 6
    assert (shares["share_below"] - shares["ideal_share_below"]).abs().max() < 0.09


@pytest.mark.parametrize(("study", "limit"), [("sydney", 0.88), ("texas", 0.75)])
def test_the_calibrated_trend_beats_its_rivals_even_without_spikes(request, study, limit):
    ratios = request.getfixturevalue(study).query(
        """select method, cleaned_ratio_to_last_actual as ratio from fct_accuracy
        where season = 'both' and first_horizon = 1 and last_horizon = 5"""
    )
    ratios = ratios.set_index("method")["ratio"]
    assert ratios["calibrated"] < min(limit, ratios["line"], ratios["aemo"])


@STUDIES
def test_the_planning_range_holds_about_four_peaks_in_five(request, study):
    ranges = request.getfixturevalue(study).query("select * from fct_backtest where is_published_method")
    is_inside = ranges["metered_actual_mw"].between(ranges["low_mw"], ranges["high_mw"])
    assert is_inside.groupby(ranges["horizon"]).mean().loc[1:4].between(0.73, 0.85).all()


def test_texas_spike_step_and_hurricane_are_found(texas):
    events = (
        texas.query("select * from fct_detected_events").set_index(["connection_point", "kind"]).sort_index()
    )
    assert pd.Timestamp("2018-05-15") in set(events.loc[[("SOUTH_C", "spike")], "start_date"])
    assert pd.Timestamp("2008-09-12") in set(events.loc[[("COAST", "outage")], "start_date"])
    steps = events.loc[[("NORTH", "step")]]
    assert steps["start_date"].between("2008-09-01", "2009-01-31").all()
    assert (1 + steps["size_share"]).prod() == pytest.approx(0.7, abs=0.05)


def test_sydneys_heat_wave_of_2017_is_no_event(sydney):
    events = sydney.query("select * from fct_detected_events where mw > 0")
    assert len(events) > 0
    assert not events["start_date"].between("2017-02-09", "2017-02-12").any()


def test_sydneys_city_centre_does_not_collapse_with_its_lockdown(sydney):
    mw = sydney.query(
        """select poe50_mw from fct_trend_paths where path = 'applied' and season = 'winter'
        and connection_point = 'City Central 132_11kV' order by year"""
    )["poe50_mw"]
    assert mw.iloc[-1] > 0.65 * mw.iloc[0]
