"""The system and energy forecasts of the demo, against what was planted in it."""

import duckdb
import numpy as np
import pytest
from replanning import Replanned

from peakcast.demo import economy
from peakcast.demo.network import POINTS
from peakcast.demo.truth import true_peak_day_mw
from peakcast.publication.vintages import earlier_energy


def test_every_subject_has_one_winner_with_the_least_backcast_error_of_its_tier(demo):
    contests = demo.query("from fct_model_comparison").groupby(["region", "subject"])
    assert len(contests) == 9
    for _, models in contests:
        (winner,) = models.query("status == 'winner'").itertuples()
        rivals = models[models["reason"].isna() & (models["tier"] <= winner.tier)]
        assert winner.backcast_mape == pytest.approx(rivals["backcast_mape"].min())
        assert rivals["weight"].sum() == pytest.approx(1)
        assert winner.weight == models["weight"].max()


def test_the_top_down_forecast_is_used_only_where_none_is_supplied_and_is_near_the_truth(demo):
    rows = demo.query("from fct_system_demand where season = 'summer' and scenario = 'medium' and poe = 50")
    sources = rows.groupby("region")["source"].agg(set).to_dict()
    assert sources == {"Harbour": {"supplied"}, "Inland": {"top_down_model"}}
    live = [point for point in POINTS if point.region == "Inland" and point.name != "Juniper Flat"]
    for row in rows.query("region == 'Inland'").itertuples():
        truth = np.sum([true_peak_day_mw(point, "summer", row.year, 50) for point in live], axis=0).max()
        assert row.demand_mw == pytest.approx(truth, rel=0.06)


def test_the_smelter_is_taken_out_and_added_back_once(demo):
    joined = demo.warehouse("""
        select top_down.underlying_mw, top_down.large_loads_mw, history.poe50_mw
        from int_top_down_forecast as top_down
        inner join int_trend_history as history using (season, origin_year, year)
        where history.series_id = 'system:' || top_down.region and top_down.poe = 50 and region = 'Inland'
    """)
    assert len(joined) > 20
    assert joined["underlying_mw"].tolist() == pytest.approx(joined["poe50_mw"].tolist())
    assert joined["large_loads_mw"].between(57, 63).all()
    loads = demo.query("from fct_top_down_forecast where region = 'Inland' and year = 2030 and poe = 50")
    by_scenario = loads.groupby("scenario")["large_loads_mw"].mean()
    assert by_scenario["high"] - by_scenario["medium"] == pytest.approx(8, rel=0.05)
    assert by_scenario["low"] == by_scenario["medium"]


def test_corrected_system_peaks_are_areas_times_their_coincidence_factors(demo):
    rows = demo.query(
        "from fct_corrected_demand where region = 'Harbour' and season = 'summer' and year = 2024"
    )
    areas, system = (rows[rows["series_kind"] == kind] for kind in ("area", "system"))
    history = demo.warehouse("""
        select avg(at_system_peak_mw / own_peak_mw) as factor from int_diversity_history
        where series_id = 'area:Harbour/Coast' and season = 'summer' and year >= 2015
    """)
    assert areas.set_index("name")["coincidence_factor"]["Coast"] == pytest.approx(history["factor"].item())
    for level in ("poe10_mw", "poe50_mw", "poe90_mw"):
        assert system[level].item() == pytest.approx(areas[level] @ areas["coincidence_factor"], rel=1e-4)


def test_correction_recovers_the_planted_sensitivity(demo):
    found = demo.query("""
        select sensitivity_mw_per_c from fct_corrected_demand
        where name = 'Coast' and season = 'summer' and year = 2013
    """)
    planted = sum(point.base_mw * point.cooling for point in POINTS if point.area == "Coast")
    assert found.iloc[0, 0] == pytest.approx(planted, rel=0.1)


def test_planted_energy_elasticities_are_recovered(demo):
    found = demo.query("from fct_model_coefficients where region = 'Inland' and elasticity is not null")
    homes = found[found["model_name"] == "per_head"].sort_values("term")["elasticity"]
    assert homes.tolist() == pytest.approx(list(economy.RESIDENTIAL_ELASTICITIES.values()), abs=0.05)
    business = found[found["model_name"] == "log_1"]["elasticity"].item()
    assert business == pytest.approx(economy.COMMERCIAL_GDP_ELASTICITY, abs=0.01)


def test_drivers_past_their_projections_are_flagged(demo):
    rows = demo.query("from fct_drivers where driver = 'gdp' and year > 2023")
    assert rows["is_filled_in"].tolist() == (rows["year"] > economy.PROJECTED[-1]).tolist()
    assert set(rows["source"]) == {"projection", "extended"}


def test_the_planted_change_of_submission_is_flagged(demo):
    flagged = demo.query("select distinct connection_point from fct_customer_forecasts where is_large_change")
    assert flagged["connection_point"].tolist() == ["Oak Crossing"]


def test_the_three_bases(demo):
    rows = demo.query("""
        from fct_demand_by_basis where season = 'summer' and year = 2030 and scenario = 'medium' and poe = 50
    """).set_index("name")
    embedded = rows["native_mw"] - rows["delivered_mw"]
    assert embedded[embedded > 0].to_dict() == pytest.approx({"Ivy Mill": 5, "Plateau": 5, "Inland": 5})
    harbour = rows.loc["Harbour"]
    assert harbour["as_generated_mw"] == pytest.approx(harbour["delivered_mw"] * 1.03 * 1.05)
    coast = rows.loc[["Alder Bay", "Dune Point", "Maple Quay"], "delivered_mw"]
    assert coast.max() < rows.loc["Coast", "delivered_mw"] <= coast.sum() + 1e-9


def test_metered_energy_is_the_sum_of_the_file(demo):
    (gwh,) = duckdb.execute(
        "select sum(mw) / 2000 from read_csv(?) where year(timestamp - interval 30 minute) = 2015",
        [str(demo.study / "meter" / "Fern Valley.csv")],
    ).fetchone()
    found = demo.query(
        "select delivered_gwh from fct_annual_energy where name = 'Fern Valley' and year = 2015"
    )
    assert found.iloc[0, 0] == pytest.approx(gwh)


def test_energy_joins_history_and_load_factors_are_possible(demo):
    rows = demo.query("from fct_annual_energy where is_complete and coalesce(scenario, 'medium') = 'medium'")
    energy = rows.pivot(index="name", columns="year", values="delivered_gwh").drop(
        ["Maple Quay", "Juniper Flat", "City BSP", "North Head BSP"]
    )
    assert (energy[2024] / energy[2023]).between(0.94, 1.06).all()
    assert rows["load_factor"].dropna().between(0.2, 1).all()
    assert rows.query("is_forecast and year == 2030")["load_factor"].notna().all()


def test_named_loads_count_from_their_day_and_transfers_keep_the_total(demo):
    rows = demo.query("from fct_energy_allocation where scenario = 'medium'")
    depot = rows[rows["connection_point"] == "Maple Quay"].set_index("year")["delivered_gwh"]
    full_year = 10 * 8.76 * 0.6
    assert depot[[2025, 2026, 2027]].tolist() == pytest.approx([0, full_year * 261 / 365, full_year])
    transfers = rows[rows["year"] == 2031]["transfers_gwh"]
    assert transfers.max() > 10
    assert transfers.sum() == pytest.approx(0, abs=1e-6)


def test_a_past_forecast_is_scored_beside_ours(demo):
    scores = demo.query("""
        from fct_forecaster_accuracy where name = 'Harbour' and season = 'summer' and years_ahead is null
    """).set_index("is_ours")
    assert scores.loc[False, "pairs"] == 11
    assert scores.loc[False, "bias_direction"] > 0.5
    assert scores.loc[True, "mape"] < 0.05


def test_corrected_energy_lies_nearer_its_line_than_metered_energy(demo):
    rows = demo.query("from fct_annual_energy where name = 'Birch Hill' and is_complete and not is_forecast")
    scatter = {
        column: np.polyfit(rows["year"], rows[column], 1, full=True)[1][0]
        for column in ("delivered_gwh", "corrected_gwh")
    }
    assert scatter["corrected_gwh"] < scatter["delivered_gwh"] / 2


def test_an_areas_limits_are_the_sum_of_its_points(demo):
    rows = demo.query("from fct_annual_energy where year = 2030 and scenario = 'medium'").set_index("name")
    rows = rows[["low_gwh", "delivered_gwh", "high_gwh"]]
    assert rows.loc["Coast"].tolist() == pytest.approx(
        rows.loc[["Alder Bay", "Dune Point", "Maple Quay"]].sum().tolist()
    )
    assert rows.loc["Coast"].diff().dropna().gt(1).all()


def test_residential_growth_is_set_against_the_areas_population(demo):
    (difference,) = demo.query("""select value from fct_review
        where check_name = 'growth_like_population' and subject = 'Alder Bay' and season = 'summer'""")[
        "value"
    ]
    (ratio,) = demo.warehouse("""select baseline_mw / start_mw as ratio from int_published_forecast
        where connection_point = 'Alder Bay' and year = 2034 and scenario = 'medium' and poe = 50""")["ratio"]
    assert difference == pytest.approx(ratio**0.1 - 1 - economy.AREAS["Harbour"]["Coast"][1], abs=2e-4)


def test_energy_is_set_beside_the_previous_releases(demo):
    house = Replanned(demo).table("earlier_energy", earlier_energy(demo.out / "published"))
    house.change("""create table fct_sector_energy as
        select * replace (if(sector = 'residential', 1.1 * gwh, gwh) as gwh) from fct_sector_energy""")
    changes = house.run("fct_energy_changes")
    assert set(changes["kind"]) == {"point", "area", "system", "sector"}
    assert changes["change_ratio"].fillna(0).to_numpy() == pytest.approx(
        0.1 * (changes["name"] == "residential")
    )
    assert demo.query("from fct_energy_changes").empty
