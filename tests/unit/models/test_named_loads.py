"""A steady 20 MW point hands its load to a new one on 1 October 2021, and the system's meter reads 21 MW."""

import pytest
from sql_models import Warehouse

STUDY = """
create table int_series as from (values ('point:Old', 'point', 'Old', 1), ('point:New', 'point', 'New', 2),
    ('system:R', 'system', 'R', 3)) as series (series_id, series_kind, name, meter_key),
    (select 'R' as region, null::varchar as area);
alter table int_series add column counts_in_system bool;
update int_series set counts_in_system = series_kind = 'point';
create view int_series_names as from int_series;
create view stg_connection_points as select name as connection_point, []::text[] as suppliers,
    suppliers as summed_in from int_series;
create table int_adjustment_effects (series_id text, year int, scenario text, purpose text, size text,
    gwh double);
create table int_component_yields (series_id text, size text, gwh_per_mw double);
create table int_pv_seen (series_id text, growth_share double, stated_mw double);
create table int_published_cases (series_id text, season text, year int, scenario text, poe int,
    energy_year int, energy_gwh double, peak_mw double);
create table int_futures as select *, 0.0 as mean_mw, 0 as hours from int_published_cases;
create table int_daily_demand as select series_id, range::date as date, 48 as half_hours,
    if(name = 'R', 21, 20)::double as delivered_mean_mw, delivered_mean_mw as native_mean_mw,
    delivered_mean_mw as underlying_mean_mw, delivered_mean_mw as delivered_peak_mw,
    delivered_mean_mw as underlying_peak_mw, 0.0::double as restatement_mw, 0.0 as pv_capacity_mw
    from int_series, range(date '2021-01-01', date '2022-01-01', interval 1 day)
    where name = 'R' or (name = 'New') = (range >= '2021-10-01');
create table int_service_spans as select name as connection_point, meter_key as stream_key,
    min(date) as first_load_on, max(date) as last_load_on,
    if(name = 'Old', date '2021-10-01', null) as retired_on
    from int_daily_demand join int_series using (series_id) where name != 'R' group by all;
create table int_cleaned_days (stream_key int, date date, fault text, half_hours int, has_dropouts bool);
create table int_metered_days (stream_key int, date date, zeros int);
create table int_study_end as select date '2021-12-31' as ends_on;
create table int_season_years (season text, year int, days int, middle_on date);
create table stg_sector_energy (region text);
create table int_large_load_points (connection_point text);
create table int_pv_capacity_lines (owner_id text, from_date date, anchor_date date, anchor_mw double,
    mw_per_day double);
create table fct_demand_by_basis (series_kind text, region text, name text, season text, year int,
    scenario text, poe int, delivered_mw double);
create table int_network_changes as select 'point:New' as series_id, 'transfer' as kind,
    'New' as connection_point, 'Old' as other_point, date '2021-10-01' as start_date,
    date '9999-12-31' as end_date, null::varchar as season, null::varchar as scenario, 20.0::double as mw,
    1.0::double as weight, true as is_in_history, 'transfers.csv' as source_file, 2 as source_line;
create table stg_block_loads (source_file text, source_line int, mw double, gwh double);
create table stg_customer_energy (connection_point text, year int, scenario text, gwh double);
create table int_customer_paths (series_id text, is_direct_customer bool);
create table int_published_forecast (connection_point text, season text, year int, scenario text, poe int,
    non_coincident_mw double, is_direct_customer bool, is_submitted bool);
create table int_energy_weather (series_id text, year int, correction_gwh double);
create table int_energy_model_results as select 'total' as record, 'R' as region, 2022 as year,
    'medium' as scenario, 200.0 as value, 180.0 as low, 230.0 as high;
create table int_energy_allocation as select 'New' as connection_point, 'R' as region, 2022 as year,
    'medium' as scenario, 20 * 8.76::double as allocated_gwh;
"""
MODELS = (
    "int_annual_energy",
    "int_energy_regions",
    "int_energy_bases",
    "int_point_energy",
    "int_customer_energy",
    "int_published_energy",
    "fct_annual_energy",
)


def study(sql=""):
    house = Warehouse().settings()
    house.connection.execute(STUDY + sql)
    return house


def forecast_gwh(sql=""):
    return study(sql).run(*MODELS).query("is_forecast").set_index("name")["delivered_gwh"].to_dict()


def test_a_transfer_in_the_base_year_is_counted_once_at_the_point_and_in_the_region():
    assert forecast_gwh() == pytest.approx({"New": 20 * 8.76, "R": 21 * 8.76})


@pytest.mark.parametrize("gwh", [40, -40])
def test_a_closure_takes_its_energy_away_whatever_the_sign(gwh):
    closure = f"""
        insert into stg_block_loads values ('block_loads.csv', 2, -5, {gwh});
        insert into int_network_changes select * replace ('block_load' as kind,
            date '2022-01-01' as start_date,
            -5 as mw, 'block_loads.csv' as source_file) from int_network_changes"""
    assert forecast_gwh(closure)["New"] == pytest.approx(20 * 8.76 - 40)


def test_history_is_restated_at_its_own_load_factor():
    house = study(
        "update int_daily_demand set restatement_mw = 10, underlying_peak_mw = 2 * underlying_mean_mw"
    )
    annual = house.run("int_annual_energy").set_index("series_id")
    assert annual.loc["point:Old", "adjusted_gwh"] == pytest.approx(25 * 8.76)


def test_limits_take_the_regions_shares_of_allocated_energy():
    rows = study().run(*MODELS).query("is_forecast").set_index("name")[["low_gwh", "high_gwh"]]
    assert rows.loc["New"].tolist() == pytest.approx([20 * 8.76 * 0.9, 20 * 8.76 * 1.15])
    assert rows.loc["R"].tolist() == pytest.approx([21 * 8.76 * 0.9, 21 * 8.76 * 1.15])


def test_a_customers_energy_is_used_interpolated_and_held():
    house = study("""
        insert into int_energy_allocation select 'New', 'R', range, unnest(['medium', 'high']),
            unnest([20 * 8.76, 21 * 8.76]) from range(2023, 2027);
        insert into stg_customer_energy values ('New', 2023, 'medium', 200), ('New', 2025, 'medium', 300)""")
    gwh = house.run(*MODELS[:-1]).set_index(["scenario", "year"])["delivered_gwh"].sort_index()
    assert gwh["medium"].tolist() == pytest.approx([20 * 8.76, 200, 250, 300, 300])
    assert gwh["high", 2025] == pytest.approx(300 + 8.76)


def test_a_direct_customer_that_gives_only_its_peak_keeps_its_load_factor():
    doubled = """
        insert into int_season_years values ('summer', 2022, 150, '2022-01-15');
        insert into int_published_forecast values ('New', 'summer', 2022, 'medium', 50, 40, true, true)"""
    assert forecast_gwh(doubled)["New"] == pytest.approx(40 * 8.76)


def test_a_point_that_has_closed_has_no_range():
    closure = """
        insert into int_network_changes select * replace ('block_load' as kind,
            date '2022-01-01' as start_date, -30 as mw) from int_network_changes"""
    rows = study(closure).run(*MODELS).query("is_forecast and name == 'New'")
    assert rows[["low_gwh", "delivered_gwh", "high_gwh"]].to_numpy().tolist() == [[0, 0, 0]]
