"""New, idle, exporting and emptied points, through the models that must treat them differently."""

from sql_models import Warehouse

# One region, forecast from summer 2020 to 2022. Town closes in mid-2021; Site has yet to be built.
REGION = """
create table stg_network_levels as select 'Town' as connection_point, false as is_summed;
create table int_origins as select 'summer' as season, 2020 as origin_year, date '2020-03-31' as ends_on,
    true as is_published;
create table int_study_end as select date '2020-09-30' as ends_on;
create table int_forecast_years as select season, origin_year, is_published, range as year,
    range - 2020 as horizon, make_date(range, 1, 15) as middle_on from int_origins, range(2020, 2023);
create table int_scenarios as select 'R' as region, season, origin_year, 'medium' as scenario
    from int_origins;
create table int_service_spans as select *, 'R' as region, connection_point as stream_key,
    true as counts_in_system,
    if(first_load_on is null, null, date '2020-09-30') as last_load_on
    from (values ('Town', date '2010-01-01', date '2021-06-30'), ('Pump', date '2010-01-01', null),
        ('Late', date '2020-05-01', null), ('Fed', date '2020-05-01', null), ('Site', null, null)
    ) as points (connection_point, first_load_on, retired_on);
create table int_series as select 'point:' || connection_point as series_id, 'point' as series_kind,
    connection_point as name, region, 'A' as area, series_id as series_key, 'system:R' as region_key
    from int_service_spans union all select 'system:R', 'system', 'R', 'R', null, 'system:R', 'system:R'
    union all select 'area:R/A', 'area', 'A', 'R', 'A', 'area:R/A', 'system:R';
create table int_calendar as from (values (date '2020-01-15', 'summer', 2020),
    (date '2020-07-15', 'winter', 2020)) as days (date, season, year);
create table int_cleaned_days as select stream_key, date,
    if(stream_key = 'Town' or season = 'winter', null, 'no_load') as fault
    from int_service_spans, int_calendar where first_load_on is not null;
create table int_future_network as select series_id, season, origin_year, year, 'medium' as scenario,
    10.0::double as block_loads_mw, 0.0::double as transfers_mw from int_series, int_forecast_years
    where series_kind = 'point' and horizon > 0;
create table int_baseline as select 'point:Town' as series_id, season, origin_year from int_origins;
create table int_customer_paths as select *, 2021 as year, 0.0 as own_peak_mw, 1.0 as low_ratio,
    1.0 as high_ratio, false as is_direct_customer from int_baseline where false;
create table int_network_changes as select 'point:Fed' as series_id, 'Fed' as connection_point,
    date '2020-05-01' as start_date, date '9999-12-31' as end_date, null::varchar as season,
    40.0::double as mw, mw as expected_mw, true as is_in_history, 'transfers.csv' as source_file,
    2 as source_line;
"""


def region(sql=""):
    house = Warehouse().settings()
    house.connection.execute(REGION)
    house.run("int_live_points")
    house.connection.execute(sql)
    return house


def test_a_point_with_no_trend_starts_from_its_unregistered_load_unless_it_is_idle():
    house = region("""create table int_daily_demand as select series_id, 40.0 as delivered_peak_mw,
        true as is_usable from int_live_points""")
    starts = house.run("int_new_points").set_index("series_id")["start_mw"].to_dict()
    assert starts == {"point:Late": 40, "point:Fed": 0, "point:Pump": 0, "point:Site": 0}


def test_a_point_is_live_in_its_yearly_pause_unless_it_stopped_early_or_never_came_back():
    house = region("""
        delete from int_cleaned_days;
        insert into int_cleaned_days select stream_key, date, null
            from (values ('Pump', date '2020-02-28'), ('Late', date '2019-02-28'),
                ('Town', date '2020-02-28'), ('Fed', date '2019-12-05')) as points (stream_key, last_date),
            (select date '2017-01-01' + cast(range as integer) as date from range(1400))
            where date <= last_date and (month(date) in (12, 1, 2) or stream_key = 'Town')""")
    assert house.run("int_live_points")["connection_point"].tolist() == ["Pump"]


def test_the_status_gives_the_true_reason():
    house = region("""
        delete from int_live_points where connection_point = 'Town';
        create table int_published_forecast as select 'Site' as connection_point, 'summer' as season,
            'new_point' as trend_method;
        create table int_trend_choices as select *, 'too short' as no_forecast_reason from int_live_points;
        create view int_every_level as from int_published_forecast""")
    reasons = house.run("fct_forecast_status").query("season == 'summer'").set_index("connection_point")
    assert reasons.loc[["Town", "Pump", "Late"], "reason"].tolist() == [
        "Its last load was on 2020-09-30.",
        "It carries no load in summer.",
        "Too short.",
    ]


def test_adjustments_reach_a_new_point_and_pass_over_a_closed_one():
    house = region("""
        create table int_sharing_weights as select connection_point, region, 1.0 as customer_weight,
            1.0 as residential_weight from int_service_spans;
        create table stg_connection_points as select connection_point, region, 'A' as area,
            []::text[] as suppliers, suppliers as ancestors from int_service_spans;
        create table int_energy_regions (region text, year int);
        create table int_adjustment_years as select 'R' as region, 'peak' as purpose, season, origin_year,
            year, middle_on from int_forecast_years where horizon > 0;
        create table int_adjustment_paths as select * exclude (region, middle_on), 'other' as kind,
            'other_mw' as size, 'medium' as scenario from int_adjustment_years,
            (values ('system:R', 12.0), ('point:Site', 5.0)) as owners (owner_id, change_mw)""")
    shares = house.run("int_adjustments").pivot(index="series_id", columns="year", values="mw").fillna(0)
    assert shares.loc[["point:Town", "point:Pump", "point:Site", "system:R"]].to_numpy().tolist() == [
        [3, 0],
        [3, 4],
        [5, 5],
        [17, 17],
    ]


def own_system_forecast(points_mw, top_down_mw, sql=""):
    """Site is the only point, with `points_mw` by scenario; the top-down model has medium alone."""
    house = region(f"""
        create table int_trend_forecast as select 'point:Site' as series_id, 'R' as region,
            'summer' as season,
            2020 as origin_year, 2021 as year, 50 as poe, true as is_applied, false as is_retired,
            true as counts_in_system, 0.0 as added_mw, unnest({list(points_mw)}) as scenario,
            unnest({list(points_mw.values())}) as unreconciled_mw;
        create table int_future_diversity as select distinct series_id, season, origin_year, year,
            1.0 as diversity_factor from int_trend_forecast;
        create table int_outside_shares as select *, 0.0 as measured_share, 0.0 as outside_share
            from (select region, season, origin_year from int_scenarios);
        create table int_trend_history as select *, 2020 as year, 1 as poe10_mw, 1 as poe50_mw, 1 as poe90_mw
            from int_baseline;
        create table int_top_down_forecast as select *, 2021 as year, 50 as poe,
            {top_down_mw} as underlying_mw
            from int_scenarios;
        create table int_forecast_steps as select 'system:R' as series_id, season, origin_year, year,
            scenario, poe, 0.0 as steps_mw from int_top_down_forecast; {sql}""")
    return house.run("int_own_system_forecast").set_index("scenario")


def test_a_top_down_model_with_no_scenarios_takes_the_points():
    own = own_system_forecast({"medium": 50, "high": 60}, 100)
    assert own["own_mw"].to_dict() == {"medium": 100, "high": 120}


def test_a_region_whose_points_all_close_is_not_reconciled_to_a_model():
    assert not own_system_forecast({"medium": 0}, 100)["is_top_down"].any()


def test_a_customers_high_widens_the_systems():
    high = "insert into int_customer_paths values ('point:Site', 'summer', 2020, 2021, 8, null, 1.5, false)"
    own = own_system_forecast({"medium": 50, "high": 50}, 0, high)
    assert own["own_mw"].to_dict() == {"medium": 50, "high": 54}


def test_an_exporters_native_demand_is_its_own_load():
    """It uses 10 MW and generates 30."""
    house = region("""
        create table int_adjusted_forecast as select 'point:Fed' as series_id, 'Fed' as connection_point, *,
            2021 as year, 50 as poe, true as is_applied, false as is_retired, 0.0 as unreconciled_mw,
            -30.0 as embedded_step_mw, 20.0 as zero_limit_mw, 0.0 as added_mw, true as counts_in_system
            from int_scenarios;
        create table int_scaled_forecast as select *, 0.0 as non_coincident_mw, 1.0 as scaling_factor,
            false as is_held, false as is_regrown, 0.0 as diversity_factor, null as target_mw,
            0.0 as system_added_mw, false as is_direct_customer from int_adjusted_forecast;
        create table int_reconciliation_inputs as from int_scaled_forecast;
        create view int_diversity_factors as select series_id, season, origin_year, 1.0 as diversity_factor
            from int_series, int_origins;
        create table fct_system_demand as select *, 2021 as year, 50 as poe, 80.0 as demand_mw
            from int_scenarios""")
    house.run("int_reconciled_forecast")
    house.connection.execute("""create view int_every_level as from int_reconciled_forecast;
        create view int_series_names as from int_series;
        create or replace table stg_network_levels as select 'Fed' as connection_point, 'A' as area""")
    native = house.run("fct_demand_by_basis").set_index("series_kind")["native_mw"]
    assert native.to_dict() == {"point": 10, "area": 10, "system": 110}


def test_load_that_the_registers_lose_or_make_is_reported():
    house = region("""
        update int_network_changes set start_date = '2022-01-01';
        create table fct_forecast_status as select 'Fed' as connection_point, 'retired' as status;
        create table int_published_forecast as select 'Town' as connection_point, *, 2021 as year, 10 as poe,
            20.0 as baseline_mw, 0.0 as block_loads_mw, -40.0 as transfers_mw, false as is_retired,
            false as is_direct_customer, 0 as added_mw, 0 as system_added_mw, 1 as diversity_factor,
            20 as target_mw, true as counts_in_system from int_scenarios;
        create table stg_system_forecast as from int_published_forecast where false;
        create table fct_load_pipeline as select *, '' as source_file, 0 as source_line, '' as description,
            '' as reason, 0.0 as neighbour_change, false as lowers_neighbours from stg_system_forecast;
        create table fct_customer_forecasts as select *, 0 as held_mw from stg_system_forecast;
        create table stg_customer_energy as select 'Site' as connection_point, 2050 as year,
            'low' as scenario, 'customer_energy.csv' as source_file, 2 as source_line;
        create table int_customer_energy as select *, false as is_large_load, 10 as customer_forecast_gwh,
            110 as delivered_gwh from int_published_forecast;
        create table int_bottom_up (owner_id text, season text);
        create table stg_customer_forecasts as select 'area:R/A' as series_id, 'A' as area,
            'summer' as season, 'customer_forecasts.csv' as source_file, 2 as source_line;
        create table fct_system_demand as select *, '' as source from int_scenarios;
        create table int_trend_choices as select *, 'normalised' as start_basis from int_baseline;
        create table stg_overrides as select connection_point, null::text as season, null::text as trend,
            trend as growth_from, trend as start, null::double as growth_rate, 5.0 as start_mw,
            'overrides.csv' as source_file, 2 as source_line
            from int_service_spans where connection_point in ('Town', 'Site');
        create table fct_data_cleaning as select 'Pump' as series, 'out_of_scale' as reason,
            70.0 as reported_mw, unnest([date '2019-01-01', date '2020-09-10']) as first_date,
            first_date + 20 as last_date;
        create table stg_problems (severity text, file text, line int, message text, remedy text);
        create view int_notes_on_futures as from stg_problems""")
    assert sorted(house.run("fct_input_notes")["message"]) == [
        "Customers other than large loads move the energy of R by +10.0% from our forecast in 2021.",
        "Fed is retired, so this load is in no forecast.",
        "No row for Site is for a year and scenario in which its energy is forecast.",
        "Pump read up to 70.0 MW from 2020-09-10 to 2020-09-30, far above its history. "
        "Those days are not used.",
        "Site has no trend to override, so this row changes no forecast.",
        "The summer forecast for the area A changes no point.",
        "Transfers take 20.0 MW more than Town has in summer 2021. It stops at zero, so the total rises.",
    ]


def test_a_season_of_missing_readings_is_not_a_fall_in_the_summed_system():
    """Town's file for summer 2020 is missing. Pump was metered and idle, and Late was not yet known."""
    house = region("""
        alter table int_series add column meter_key text;
        alter table int_series add column counts_in_system bool default true;
        update int_series set meter_key = name where series_kind = 'point';
        delete from int_cleaned_days where stream_key in ('Town', 'Late') and date < '2020-04-01';
        create table int_diversity_history as select unnest(['point:Town', 'point:Pump']) as series_id,
            'summer' as season, 2019 as year, 30.0 as at_system_peak_mw;
        create table int_trend_history as select 'system:R' as series_id, season, origin_year, 2020 as year,
            75 as poe10_mw, 70 as poe50_mw, 65 as poe90_mw, 71 as adjusted_actual_mw from int_origins;
        create table int_large_load_history as select *, 2020 as year, 0 as coincident_mw from int_scenarios;
        create table int_weather_corrections as select *, 'S' as station, 30 as poe50_temperature_c
            from int_trend_history;
        create table int_seasonal_peaks (series_id text, season text, year int, peak_date date);
        create table int_weather (station text, date date, tmax_c double, tmin_c double)""")
    history = house.run("int_peak_model_history")
    assert history[["poe50_mw", "actual_mw"]].to_numpy().tolist() == [[100, 101]]
