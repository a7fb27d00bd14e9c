"""One point whose lowest day has 10 MW at night and 12 MW at noon, worked by hand."""

import pandas as pd
import pytest
from sql_models import Warehouse

KEY = {"series_id": "point:A", "season": "summer", "origin_year": 2024}
YEARS = [2024, 2025, 2028]


def warehouse(peaks=(40, 40, 40), pv=(0, 0, 0), vehicles=0.0, batteries=0.0, block=0.0, noon=12.0):
    future = [{**KEY, "year": year} for year in YEARS]
    day = {"series_id": "point:A", "season": "summer", "year": 2024, "underlying_minimum_mw": 10.0}
    day |= {"delivered_minimum_mw": min(10.0, noon), "sunlit_minimum_mw": noon, "sunlit_pv_per_mw": 0.5}
    hours = pd.DataFrame({"local_half_hour": range(48), "season": "summer", "origin_year": 2024})
    is_day = hours["local_half_hour"].between(16, 31)
    return (
        Warehouse()
        .settings()
        .table("int_lowest_days", [day], in_place_mw=0.0, usual_peak_mw=20.0, minimum_to_peak=0.5)
        .table("int_live_points", [KEY], connection_point="A")
        .table(
            "int_forecast_years",
            pd.DataFrame(future).drop(columns="series_id"),
            horizon=[0, 1, 4],
            is_published=True,
        )
        .table("int_baseline", future, baseline_mw=peaks, poe=50, is_applied=True)
        .table("int_pv_outlook", future, pv_capacity_mw=pv)
        .table(
            "int_adjustments", future, scenario="medium", new_vehicles_mw=vehicles, new_batteries_mw=batteries
        )
        .table("int_daily_shapes", hours, vehicles_share=0.2 + 0.1 * is_day, batteries_share=0.5 * is_day)
        .table("int_future_network", future, scenario="medium", block_loads_mw=block, transfers_mw=0.0)
        .table("int_network_at_origins", [KEY], in_place_mw=0.0)
        .table(
            "int_published_forecast",
            [{**KEY, "year": year, "poe": poe} for year in YEARS for poe in (10, 50, 90)],
            connection_point="A",
            scenario="medium",
            unreconciled_mw=40.0,
            is_retired=False,
        )
    )


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, [10, 10]),
        ({"peaks": (40, 42, 48)}, [10.5, 12]),
        ({"pv": (0, 2, 30)}, [10, -3]),
        ({"pv": (0, 2, 30), "batteries": 8.0}, [10, 1]),
        ({"vehicles": 5.0}, [11, 11]),
        ({"noon": 4.0, "batteries": [0.0, 4.0, 40.0]}, [6, 10]),
        ({"block": 6.0}, [13, 13]),
    ],
)
def test_what_moves_the_minimum(given, expected):
    forecast = warehouse(**given).run("int_minimum_forecast").sort_values("year")
    assert forecast["poe50_mw"].tolist() == pytest.approx(expected)


def test_the_band_doubles_in_four_years_and_brings_reverse_flow_forward():
    levels = (
        warehouse(pv=(0, 2, 22)).run("int_minimum_forecast", "fct_min_demand").sort_values(["year", "poe"])
    )
    assert levels["minimum_mw"].tolist() == pytest.approx([11, 10, 9, 3, 1, -1])
    first_years = levels.groupby("poe")["first_reverse_flow_year"].max()
    assert first_years.dropna().to_dict() == {90: 2028}
