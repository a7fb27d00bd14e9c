"""Thirty-eight real zone substations, from their raw files."""

import pytest
from replanning import Replanned

KEY = ["connection_point", "season", "year", "scenario", "poe"]


@pytest.mark.parametrize(
    ("point", "day", "mw"),
    [
        ("Cronulla 132_11kV", "2017-02-10", 54.45),
        ("Hornsby 132_11kV", "2017-02-11", 75.99),
        ("Zetland 132_11kV", "2020-01-23", 61.99),
    ],
)
def test_metered_peaks_match_an_independent_calculation(sydney, point, day, mw):
    sql = "from fct_normalised_demand where (connection_point, season, year, poe) = (?, 'summer', ?, 50)"
    peak = sydney.query(sql, point, int(day[:4])).iloc[0]
    assert peak["metered_actual_mw"] == pytest.approx(mw, abs=0.005)
    assert str(peak["metered_peak_at"].date()) == day


def test_every_site_with_load_has_ten_years_of_both_seasons(sydney):
    sites = sydney.query(
        """select last_load_on, count(year) as n from dim_connection_point
        left join fct_max_demand using (connection_point) group by connection_point, last_load_on"""
    )
    is_live = sites["last_load_on"] >= "2023-04-01"
    assert len(sites) == 38
    assert is_live.sum() >= 35
    assert set(sites.loc[is_live, "n"]) == {2 * 10 * 3}


def test_the_forecast_joins_metered_history_however_much_pv_there_is(sydney):
    """History's POE50 on the metered basis is the actual peak times that season's weather correction."""
    joins = sydney.query(
        """select forecast.non_coincident_mw / (metered_actual_mw * normalised_mw / adjusted_actual_mw)
            as ratio, pv_capacity_mw / metered_actual_mw as pv_share
        from fct_max_demand as forecast
        join fct_pv_effect using (connection_point, season, year, scenario)
        join fct_normalised_demand as history using (connection_point, season, poe)
        where poe = 50 and season = 'summer' and forecast.year = 2024 and history.year = 2023"""
    )
    assert joins["ratio"].median() == pytest.approx(1, abs=0.03)
    assert joins.nlargest(8, "pv_share")["ratio"].median() == pytest.approx(1, abs=0.04)


def test_no_load_factor_is_impossible_and_no_point_exports_more_than_its_peak(sydney):
    assert (
        sydney.query("from fct_annual_energy where is_forecast")["load_factor"].dropna().between(0.1, 1).all()
    )
    warned = sydney.query("from fct_review where beyond_limit > 0")
    assert "export_is_plausible" not in set(warned["check_name"])
    assert "Wamberal 132_11kV" in set(warned.query("check_name == 'pv_agrees_with_meter'")["subject"])


def test_a_block_load_adds_exactly_its_size_from_the_next_season(sydney):
    load = {"connection_point": "Hornsby 132_11kV", "start_date": "2026-02-01", "mw": 12.5}
    before = sydney.query("from fct_max_demand").set_index(KEY).sort_index()
    after, _ = Replanned(sydney).add("block_loads", [load]).forecast()
    rows = before.reset_index()
    is_later = (rows["year"] > 2026) | ((rows["year"] == 2026) & (rows["season"] == "winter"))
    expected = 12.5 * (is_later & (rows["connection_point"] == "Hornsby 132_11kV"))
    assert (after["unreconciled_mw"] - before["unreconciled_mw"]).to_numpy() == pytest.approx(
        expected, abs=1e-9
    )
