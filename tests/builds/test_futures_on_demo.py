"""Whole future years in the demo, against hand calculations, the demo's own generator and their tables."""

import numpy as np
import pandas as pd
import pytest
from replanning import Replanned
from studies import peakcast

from peakcast.demo import load, network
from peakcast.demo.climate import mean_temperature
from peakcast.futures.components import COLUMNS

pytestmark = pytest.mark.xdist_group("futures")

POINTS = {point.name: point for point in network.POINTS}
LIVE = [name for name in POINTS if name != "Juniper Flat"]
SIZES = {"electric_vehicles": "vehicles_mw", "embedded_generation": "new_generation_mw"}
# The seeds' figures, by the local hour and by the day's mean temperature.
CAR = [55, 50, 42, 35, 28, 22, 20, 20, 22, 25, 28, 30, 30, 30, 32, 38, 50, 70, 90, 100, 98, 90, 78, 65]
HEAT = [50, 50, 50, 55, 60, 70, 90, 100, 95, 85, 75, 70, 65, 65, 70, 75, 90, 100, 100, 95, 90, 80, 65, 55]
RESPONSE = [-5, 0, 5, 10, 16], [1.5, 1, 0.6, 0.3, 0]


def adjustment(kind, year, **given):
    return {"kind": kind, "size": SIZES.get(kind, f"{kind}_mw"), "year": year, **given}


def add_pv(house, point, mw):
    return house.change(f"""
        insert into int_pv_capacity_stated values ('point:{point}', '2027-01-01', {mw}, 'stated');
        update int_replayed_series set has_pv = true where series_id = 'point:{point}';
        create table int_series as select * replace (if(name = '{point}', 1, site_id) as site_id)
            from warehouse.main_peakcast.int_series""")


@pytest.fixture(scope="module")
def electrified(demo):
    house = Replanned(demo).add(
        "adjustments",
        [
            adjustment("electric_vehicles", 2028, connection_point="Kestrel Rise", count=10_000),
            adjustment("heat_pumps", 2028, connection_point="Ivy Mill", count=5000),
            adjustment("managed_vehicles", 2028, region="Inland", area="Plateau", count=900),
            adjustment("embedded_generation", 2028, connection_point="Birch Hill", mw=4.0),
        ],
    )
    return add_pv(house, "Larch Creek", 20).futures()


def steps(house, point, year=2030):
    rows = house.query(
        f"from fct_waterfall where (connection_point, year, scenario) = ('{point}', {year}, 'medium')"
    )
    return rows.set_index(["season", "poe"])


def energy(source, point):
    sql = f"from fct_energy_allocation where (connection_point, year, scenario) = ('{point}', 2030, 'medium')"
    return source.query(sql).iloc[0]


def test_ten_thousand_cars_give_the_mw_and_gwh_of_a_hand_calculation(electrified, demo):
    """2,000 kWh a year is 0.228 kW on average, and the profile's mean is 0.479 of its highest hour."""
    highest_mw = 10_000 * 2000 / 8760 / (np.mean(CAR) / 100) / 1000
    assert highest_mw == pytest.approx(4.77, abs=0.01)
    # The winter peak is at 18:00, where the profile is 0.9, and may move to 19:00.
    assert (
        0.9 * highest_mw * 0.999
        < steps(electrified, "Kestrel Rise").loc[("winter", 50), "vehicles_mw"]
        < highest_mw
    )
    after, before = energy(electrified, "Kestrel Rise"), energy(demo, "Kestrel Rise")
    assert after["vehicles_gwh"] == pytest.approx(20)
    assert after["delivered_gwh"] - before["delivered_gwh"] == pytest.approx(20)


def test_five_thousand_heat_pumps_follow_the_temperature(electrified):
    temperatures = mean_temperature(POINTS["Ivy Mill"].station)
    ratios = pd.Series(np.interp(temperatures, *RESPONSE), temperatures.index)
    gwh = 5000 * 1.7e-6 * ratios["2021-04-01":"2024-03-31"].sum() / 3 * sum(HEAT) / 100
    assert energy(electrified, "Ivy Mill")["heat_pumps_gwh"] == pytest.approx(gwh, rel=0.05)

    winters = ratios[ratios.index.month.isin(range(5, 10))]
    coldest = winters.groupby(winters.index.year).max().quantile([0.9, 0.5, 0.1])
    mw = steps(electrified, "Ivy Mill")["heat_pumps_mw"]
    assert mw["winter"][[10, 50, 90]].to_numpy() == pytest.approx(5000 * 1.7e-3 * coldest.to_numpy(), rel=0.1)
    assert mw["winter", 10] > mw["winter", 50] > mw["winter", 90] > 10 * mw["summer", 10]


def test_an_areas_count_is_shared_by_households_and_managed_cars_spare_the_peak(electrified):
    gwh = electrified.query("""select connection_point, vehicles_gwh from fct_energy_allocation
        where (area, year, scenario) = ('Plateau', 2030, 'medium') order by all""")
    assert gwh["vehicles_gwh"].tolist() == pytest.approx([0, 1.8 * 26 / 46, 1.8 * 20 / 46])
    assert (
        steps(electrified, "Oak Crossing").loc[("winter", 50), "vehicles_mw"] < 0.15 * 900 * 20 / 46 * 0.48e-3
    )


def test_a_new_generator_lowers_delivered_but_not_native_energy(electrified, demo):
    sql = "from fct_annual_energy where (name, year, scenario) = ('Birch Hill', 2030, 'medium')"
    change = (
        electrified.query(sql)[["delivered_gwh", "native_gwh"]]
        - demo.query(sql)[["delivered_gwh", "native_gwh"]]
    )
    assert change.iloc[0].tolist() == pytest.approx([-4 * 0.5 * 8.76, 0], abs=1e-4)
    assert steps(electrified, "Birch Hill")["embedded_generation_mw"].to_numpy() == pytest.approx(
        -2, abs=1e-4
    )


def test_new_pv_removes_its_energy(electrified, demo):
    removed = (
        energy(demo, "Larch Creek")["delivered_gwh"] - energy(electrified, "Larch Creek")["delivered_gwh"]
    )
    # Eastern Australia's roofs yield about 1.5 GWh a year for each MW.
    assert removed == pytest.approx(30, rel=0.1)


def true_summers(point, year):
    """The generator's own half hours in each past summer's weather, at a future year's level."""
    dates = load.history_dates()
    is_warm = mean_temperature(point.station)[dates].to_numpy()[:, None] > 18
    shape = np.where(is_warm, load.daily_shape(point, True), load.daily_shape(point, False))
    shape *= np.random.default_rng(0).normal(1, 0.004, shape.shape)
    shape /= shape.max(axis=1, keepdims=True)
    middle = pd.DatetimeIndex([f"{year}-01-15"])
    underlying = load.level_mw(point, middle) * load.day_factors(point)[dates].to_numpy()[:, None] * shape
    pv = load.pv_capacity_mw(point, middle) * load.pv_per_mw()
    summers = np.where(dates.month.isin([11, 12, 1, 2, 3]), dates.year + (dates.month > 10), 0)
    return [(underlying[summers == each], pv[summers == each]) for each in range(2013, 2025)]


@pytest.mark.parametrize("name", ["Alder Bay", "Cedar Park", "Dune Point"])
def test_the_true_effects_of_pv_and_vehicles_are_recovered(demo, name):
    households = {
        each.name: each.base_mw * {"residential": 400, "mixed": 250, "commercial": 30}[each.load_class]
        for each in POINTS.values()
        if each.region == "Harbour"
    }
    # 8 MW more in ten years, on daylight time.
    cars = 8 * 7 / 10 * households[name] / sum(households.values()) * np.roll(np.repeat(CAR, 2), -2) / 100
    peaks = np.array(
        [
            [each.max() for each in (own, own - pv, own - pv + cars)]
            for own, pv in true_summers(POINTS[name], 2031)
        ]
    )
    found = steps(demo, name, 2031).loc[("summer", 50), ["pv_mw", "vehicles_mw"]]
    assert found.tolist() == pytest.approx(np.diff(peaks).mean(axis=0), rel=0.1)


def test_growth_that_history_holds_is_taken_out_of_the_trend(demo):
    stock = [
        adjustment("electric_vehicles", year, connection_point="Birch Hill", mw=mw)
        for year, mw in ((2020, 0.0), (2024, 4.0))
    ]
    house = Replanned(demo).add("adjustments", stock).futures()
    sql = """select poe50_mw from int_trend_history
        where (series_id, season, origin_year) = ('point:Birch Hill', 'winter', 2023) order by year"""
    before = house.query(sql)
    house.run("int_trend_history")
    # The winter peak is at 18:00, where a car draws 0.9 of its most.
    expected = 0.9 * np.array([3] * 9 + [2, 1, 0])
    assert (house.query(sql) - before)["poe50_mw"].to_numpy() == pytest.approx(expected, rel=0.06, abs=1e-9)


def random_registers(demo, random):
    """All is in place by 2029, so no load arrives between 2031's seasons and its calendar year."""
    points = random.permutation(LIVE).tolist()
    kinds = [
        "electric_vehicles",
        "managed_vehicles",
        "heat_pumps",
        "batteries",
        "embedded_generation",
        "other",
        "demand_management",
    ]
    adjustments = [
        adjustment(
            kind,
            int(random.integers(2026, 2030)),
            connection_point=random.choice(LIVE),
            mw=random.uniform(0.5, 6),
        )
        for kind in kinds
    ]
    loads = [
        {
            "connection_point": point,
            "mw": mw,
            "start_date": f"{random.integers(2025, 2029)}-{random.integers(1, 13):02}-01",
            "gwh": gwh,
        }
        for point, mw, gwh in zip(
            points, [-3.0, *random.uniform(1, 40, 3)], [None, None, None, 120.0], strict=False
        )
    ]
    transfer = {
        "from_point": "Elm Junction",
        "to_point": random.choice(["Birch Hill", "Maple Quay"]),
        "start_date": "2027-04-01",
        "mw": random.uniform(2, 30),
    }
    limits = [
        {
            "connection_point": point,
            "start_date": "2026-01-01",
            "normal_mva": random.uniform(15, 50),
            "reverse_mva": 0.5,
        }
        for point in points
    ]
    house = (
        Replanned(demo).add("adjustments", adjustments).add("block_loads", loads).add("transfers", [transfer])
    )
    house.table("new_rows", limits).change("insert into stg_ratings by name from new_rows")
    return add_pv(
        house, random.choice(["Larch Creek", "Birch Hill", "Kestrel Rise"]), random.uniform(20, 40)
    ).futures()


@pytest.mark.parametrize(("seed", "scenario", "poe"), [(0, "medium", 50), (1, "high", 10), (2, "medium", 90)])
def test_traces_agree_with_every_table_under_random_registers(demo, tmp_path, seed, scenario, poe):
    house = random_registers(demo, np.random.default_rng(seed))
    house.connection.register("traces", house.traces(tmp_path, 2031, scenario, poe))
    case = f"(year, scenario, poe) = (2031, '{scenario}', {poe})"
    assert house.query(f"from traces where abs({' + '.join(COLUMNS[1:])} - delivered_mw) > 1e-3").empty

    seasons = house.query(f"""
        with years as (
            select connection_point, if(timestamp < '2031-04-01', 'summer', 'winter') as half, weather_year,
                max(delivered_mw) filter (season = half) as peak, min(delivered_mw) as minimum,
                sum(delivered_mw) / 2000 as gwh
            from traces group by all)
        select connection_point, non_coincident_mw, minimum_mw, annual.delivered_gwh, avg(peak) as peak,
            avg(minimum) as minimum, sum(avg(gwh)) over (partition by connection_point) as gwh
        from (select *, half as season from years)
        join fct_max_demand using (connection_point, season)
        join fct_future_seasons using (connection_point, season, year, scenario, poe)
        join (select *, name as connection_point from fct_annual_energy) as annual
            using (connection_point, year, scenario)
        where {case} group by connection_point, season, 2, 3, 4""")
    assert len(seasons) == 2 * 15
    assert seasons["peak"].tolist() == pytest.approx(seasons["non_coincident_mw"].tolist(), rel=0.005)
    assert seasons["minimum"].tolist() == pytest.approx(seasons["minimum_mw"].tolist(), abs=1e-4)
    assert seasons["gwh"].tolist() == pytest.approx(seasons["delivered_gwh"].tolist(), rel=0.005)
    assert house.query("from fct_annual_energy where load_factor > 1").empty
    assert house.run("audit_waterfall")["unexplained_mw"].abs().max() < 1e-6

    limits = house.query(f"""
        select connection_point, season, limit_kind, hours_over, energy_over_mwh,
            count_if(excess_mw > 0) / 2 / 3 as hours, sum(greatest(excess_mw, 0)) / 2 / 3 as mwh
        from (
            select *, if(limit_kind = 'reverse', -1, 1) * delivered_mw - limit_mva * power_factor as excess_mw
            from traces join fct_constraints using (connection_point, season) where {case})
        group by all""")
    assert set(limits.query("hours_over > 0")["limit_kind"]) == {"normal", "firm", "reverse"}
    assert limits["hours"].tolist() == pytest.approx(limits["hours_over"].tolist(), abs=0.2)
    assert limits["mwh"].tolist() == pytest.approx(limits["energy_over_mwh"].tolist(), rel=1e-4, abs=1e-3)


def test_energy_that_the_peak_cannot_carry_is_cut(demo):
    house = Replanned(demo).change("""create table stg_customer_energy as
        select 'Birch Hill' as connection_point, 2030 as year, 'medium' as scenario, 900.0 as gwh""")
    row = house.futures().query(
        "from fct_annual_energy where (name, year, scenario) = ('Birch Hill', 2030, 'medium')"
    )
    assert 0.7 < row["load_factor"].item() < 1
    assert energy(house, "Birch Hill")["peak_limit_gwh"] == pytest.approx(row["delivered_gwh"].item() - 900)


def test_the_command_writes_a_leap_year_with_no_gap_and_a_parent_is_its_childrens_sum(demo, tmp_path):
    parent = "North Head BSP"
    names = ["--point", parent.lower(), "--point", *network.BULK_SUPPLY[parent]]
    result = peakcast("traces", demo.out, "--year", 2032, "--to", tmp_path / "year.csv", *names)
    assert result.returncode == 0, result.stderr
    rows = pd.read_csv(tmp_path / "year.csv", parse_dates=["timestamp"])
    mw = rows.pivot(index=["weather_year", "timestamp"], columns="connection_point", values="delivered_mw")
    assert mw.index.levels[0].tolist() == [2022, 2023, 2024]
    assert (
        mw.loc[2024].index.tolist() == pd.date_range("2031-10-01", "2032-09-30 23:30", freq="30min").tolist()
    )
    assert mw.pop(parent).to_numpy() == pytest.approx(mw.sum(axis=1).to_numpy(), abs=1e-4)
    assert set(rows.loc[rows["timestamp"].dt.month.isin([4, 10]), "season"]) == {"shoulder"}
    # Batteries give back what they take, less 12%, and take it while the sun shines.
    own = rows[rows["connection_point"] == "Alder Bay"]
    charging = own[own["batteries_mw"] > 0]
    assert own["batteries_mw"].sum() == pytest.approx(0.12 * charging["batteries_mw"].sum(), rel=1e-3)
    assert (charging["pv_mw"] < 0).all()


@pytest.mark.parametrize(
    ("options", "says"),
    [
        (("--year", 2050), "Choose from 2024, 2025"),
        (("--year", 2030, "--poe", 20), "Choose from 10, 50, 90"),
        (("--year", 2030, "--point", "Alder Bya"), "Did you mean 'Alder Bay'"),
    ],
)
def test_a_trace_that_the_release_lacks_is_refused(demo, tmp_path, options, says):
    result = peakcast("traces", demo.out, "--to", tmp_path / "year.parquet", *options)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert says in result.stderr
