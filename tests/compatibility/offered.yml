# What peakcast has offered. `make docs` adds to it; nothing is ever taken out.
api: [BuildError, DatabaseError, GateRefusedError, InputError, Release, forecast, open_release, Release.id,
  Release.manifest, Release.report, Release.table, Release.tables, Release.to_postgres]
command approve: [--by, output, name, --note, --json]
command build: [study, --out, --demo, --json, --verbose]
command check: [study, --json]
command diff: [output, old, new, --scenario, --poe, --top, --json]
command export: [--to, output, --format, --release, --table, --json, --schema, --planning-table]
command gate: [output, name, --suites, --json]
command init: [folder, --demo]
command prune: [output, --keep]
command releases: [output, --json]
command restore: [output, name]
command traces: [--year, --to, output, --point, --scenario, --poe, --release, --json, more_points]
command verify: [output, name]
function peakcast.backtest.growth_allowances: [origins, errors, settings]
function peakcast.cli.main: []
function peakcast.demo.write_demo: [folder]
function peakcast.events.detect_events: [daily, points, calendar, weather, settings, runner]
function peakcast.forecast: [study, out]
function peakcast.gate.run_gate: [session, marts, settings, workspace]
function peakcast.inputs.read_study: [study, settings, cache, runner, models]
function peakcast.normalisation.arrange_demand: [daily, calendar, weather, origins, settings]
function peakcast.normalisation.hold_contests: [demands, climates, origins, series, overrides, settings,
  runner]
function peakcast.normalisation.monthly_levels: [daily, weather, origins, years, runner]
function peakcast.normalisation.normalise: [demands, climates, choices, settings, runner]
function peakcast.open_release: [out, release]
function peakcast.report.write_report: [folder, manifest]
function peakcast.settings.load_settings: [study]
function peakcast.settings.read_settings: [relation]
function peakcast.settings.settings_table: [settings]
function peakcast.trend.select_trends: [inputs, settings, horizon_years]
input adjustments: [connection_point, point, connection_point_name, connection_point_id, substation, zone_substation,
  site, region, kind, type, year, financial_year, fy, mw, load, demand, size, capacity, season, scenario,
  substation_name, area, count, number, stock]
input block_loads: [connection_point, point, connection_point_name, connection_point_id, substation, zone_substation,
  site, start_date, start, starts, from_date, date, end_date, end, ends, to_date, mw, load, demand, size,
  capacity, season, probability, likelihood, scenario, description, gwh, energy, substation_name, commissioning_date,
  finish, finish_date, until, prob, in_system_forecast, stage, utilisation, utilization, ramp_years, ramp]
input connection_points: [connection_point, point, connection_point_name, connection_point_id, substation,
  zone_substation, site, name, region, area, load_class, class, latitude, lat, longitude, lon, long, lng,
  weather_station, station, aliases, alias, customers, residential_customers, rating_mva, rating, power_factor,
  pf, retired_on, retired, retirement_date, is_direct_customer, direct_customer, substation_name, parent,
  parent_point, supplied_from, fed_from]
input customer_energy: [connection_point, point, connection_point_name, connection_point_id, substation,
  substation_name, zone_substation, site, year, financial_year, fy, scenario, gwh, energy]
input customer_forecasts: [connection_point, point, connection_point_name, connection_point_id, substation,
  zone_substation, site, season, year, financial_year, fy, scenario, poe, poe_level, probability_of_exceedance,
  mw, load, demand, size, capacity, customer, submission, submission_year, customer_type, basis, substation_name,
  area, region]
input drivers: [region, area, year, financial_year, fy, scenario]
input overrides: [connection_point, point, connection_point_name, connection_point_id, substation, zone_substation,
  site, season, trend, growth_rate, growth, growth_from, start, start_mw, station, weather_station, variables,
  exclude_from, exclude_to, reason, substation_name]
input past_forecasts: [forecaster, vintage, connection_point, point, connection_point_name, connection_point_id,
  substation, zone_substation, site, region, season, year, financial_year, fy, poe, poe_level, probability_of_exceedance,
  mw, load, demand, size, capacity, substation_name]
input past_outlooks: [forecaster, vintage, region, year, financial_year, fy]
input profiles: [kind, type, time, share, season, connection_point, point, connection_point_name, connection_point_id,
  substation, substation_name, zone_substation, site]
input pv_capacity: [connection_point, point, connection_point_name, connection_point_id, substation, zone_substation,
  site, region, date, mw, load, demand, size, capacity, installed_capacity, substation_name]
input ratings: [connection_point, point, connection_point_name, connection_point_id, substation, substation_name,
  zone_substation, site, season, start_date, start, starts, from_date, commissioning_date, date, normal_mva,
  normal, rating, rating_mva, normal_rating, total_capacity, firm_mva, firm, firm_rating, firm_capacity,
  transfer_mva, transfer, transfer_capacity, reverse_mva, reverse, reverse_rating, export_limit]
input sector_energy: [region, year, financial_year, fy, sector, gwh, energy]
input system_forecast: [region, season, year, financial_year, fy, scenario, poe, poe_level, probability_of_exceedance,
  mw, load, demand, size, capacity, installed_capacity]
input transfers: [from_point, from, from_connection_point, to_point, to, to_connection_point, start_date,
  start, starts, from_date, date, end_date, end, ends, to_date, mw, load, season, description, commissioning_date,
  finish, finish_date, until]
settings: [name, time_zone, holidays, region, method, method=calibrated, method=aemo, method=powerlink,
  history_end, horizon_years, outputs, outputs=max_demand, outputs=energy, seasons, seasons.summer, seasons.winter,
  seasons.holiday_break, meter, meter.clock, meter.clock=local, meter.clock=standard, meter.clock=utc,
  meter.clock=market, meter.timestamps, meter.timestamps=interval_end, meter.timestamps=interval_start,
  meter.unit, meter.unit=W, meter.unit=kW, meter.unit=MW, meter.unit=GW, meter.unit=Wh, meter.unit=kWh,
  meter.unit=MWh, meter.unit=GWh, meter.interval_minutes, meter.date_order, meter.date_order=day_first,
  meter.date_order=month_first, meter.decimal_mark, meter.decimal_mark=point, meter.decimal_mark=comma,
  meter.system_series, meter.columns, meter.database, meter.table, meter.files, meter.largest_plausible_mw,
  meter.unit_slip_ratio, weather, weather.unit, weather.unit=C, weather.unit=F, weather.clock, weather.clock=local,
  weather.clock=standard, weather.clock=utc, weather.clock=market, weather.date_order, weather.date_order=day_first,
  weather.date_order=month_first, weather.columns, weather.database, weather.table, weather.closed_after_days,
  weather.min_coverage, cleaning, cleaning.spike_ratio, cleaning.implausible_ratio, cleaning.scale_ratio,
  cleaning.min_day_coverage, cleaning.min_sum_coverage, cleaning.retired_after_days, cleaning.min_station_correlation,
  pv, pv.tilt_degrees, pv.performance_ratio, pv.typical_clearness, pv.profile_percentile, pv.shape_days,
  pv.extension_years, normalisation, normalisation.model, normalisation.model=calibrated, normalisation.model=aemo,
  normalisation.model=powerlink, normalisation.weather_years, normalisation.min_season_coverage, normalisation.min_weather_coverage,
  normalisation.extreme_days, normalisation.min_extreme_days, normalisation.variables, normalisation.variables=best,
  normalisation.variables=maximum, normalisation.variables=mean, normalisation.variables=both, normalisation.variables=constant,
  normalisation.second_variable_gain, normalisation.imputed_penalty, normalisation.pooling, normalisation.pooling=single,
  normalisation.pooling=centred, normalisation.pooling=trailing, normalisation.pooling=all, normalisation.pooled_years,
  normalisation.significance, normalisation.solver, normalisation.solver=exact, normalisation.solver=monte_carlo,
  normalisation.draws, normalisation.seed, normalisation.mild_share, normalisation.outlier_spreads, normalisation.warming,
  normalisation.min_warming_years, normalisation.bends, normalisation.extreme_bend_penalty, normalisation.maximum_weight,
  normalisation.robust_spreads, normalisation.level_days, normalisation.sensitivity_change, normalisation.error_share,
  normalisation.error_bandwidth, normalisation.peak_correction, normalisation.peak_correction_prior, trend,
  trend.rule, trend.rule=calibrated, trend.rule=aemo, trend.rule=allen, trend.rule=line, trend.significance,
  trend.min_history_years, trend.min_departure, trend.flat_load_classes, trend.cubic_horizon_years, trend.cubic_limit,
  trend.population_trend, trend.population_trend=population, trend.population_trend=population_regression,
  trend.population_years, trend.stale_years, trend.min_fallback_days, trend.fallback_poe_gap, trend.growth_years,
  trend.min_own_growth_years, trend.step_spreads, trend.typical_scatter, trend.clear_growth_ratio, trend.damping,
  trend.regional_trust, trend.evidence_years, trend.evidence_seasons, trend.switching_share, events, events.min_step_share,
  events.min_paired_share, events.min_score, events.lasting_days, events.min_brief_share, events.min_brief_score,
  events.extreme_share, events.outage_share, events.min_points_for_common, events.transfer_days, events.transfer_balance,
  events.copy_tolerance, backtest, backtest.min_history_years, backtest.range_coverage, backtest.start_error_years,
  backtest.fallback_allowance, backtest.fallback_errors, system, system.backcast_years, system.spare_years,
  system.first_year, system.max_variance_inflation, system.max_growth_departure, system.max_yearly_change,
  system.elasticity_limits, system.models, system.use_model, system.large_load_classes, system.max_large_load_share,
  system.margin_years, system.sensitivity_growth, system.sensitivity_growth=with_demand, system.sensitivity_growth=trend,
  system.sensitivity_growth=none, system.validation_tolerance, system.submission_change, system.transmission_losses,
  system.auxiliaries, system.correction, system.correction.curve, system.correction.curve=best, system.correction.curve=linear,
  system.correction.curve=s_curve, system.correction.s_curve_areas, system.correction.s_curve_low_c, system.correction.s_curve_high_c,
  system.correction.top_days, system.correction.mild_share, system.correction.mild_summer_c, system.correction.min_days,
  system.correction.min_t, system.correction.min_weather_years, system.correction.coincidence_years, system.correction.max_groups,
  system.correction.min_group_share, system.drivers, system.drivers.extension_years, system.drivers.held_flat,
  system.drivers.lowers_demand, system.drivers.scenario_probability, system.drivers.max_stale_years, energy,
  energy.backcast_years, energy.spare_years, energy.first_year, energy.max_variance_inflation, energy.max_growth_departure,
  energy.max_yearly_change, energy.elasticity_limits, energy.models, energy.use_models, energy.line_losses,
  energy.embedded_share, energy.outside_share, energy.draws, energy.seed, energy.confidence, energy.smoothing_years,
  energy.include_model_error, energy.trend_weighting, energy.trend_weighting=exponential, energy.trend_weighting=linear,
  energy.trend_weighting=fixed, energy.trend_fade, energy.trend_linear_years, energy.trend_fixed_weight,
  energy.trend_years, energy.year_end_month, energy.min_year_coverage, energy.min_base_days, energy.new_load_factor,
  reconciliation, reconciliation.diversity_years, reconciliation.diversity_follows_peak, reconciliation.min_poe_gap,
  reconciliation.outside_share, minimum, minimum.dip_share, minimum.default_spread, gate, gate.block_on,
  gate.thresholds, releases, releases.keep, compute, compute.threads, compute.memory_limit, compute.scheduler,
  reconciliation.absorbed_growth_share, meter.time_format, meter.header_row, meter.header, meter.ignore,
  meter.where, meter.missing, meter.value_pattern, meter.scale, meter.name_pattern, meter.layouts, weather.time_format,
  weather.decimal_mark, weather.decimal_mark=point, weather.decimal_mark=comma, weather.header_row, weather.header,
  weather.ignore, weather.where, weather.missing, weather.value_pattern, weather.scale, weather.name_pattern,
  weather.unit=K, weather.timestamps, weather.timestamps=interval_end, weather.day_shift, weather.day_shift=tmax,
  weather.day_shift=tmin, weather.day_shift=solar, weather.files, weather.layouts, system.min_t, system.max_instability,
  energy.min_t, energy.max_instability, system.extra_poe_levels, energy.balance_c, compute.batch_readings,
  pv.levelling_years, futures, futures.weather_years, futures.peak_effects, futures.peak_effects=weather_years,
  futures.peak_effects=peak_day, futures.vehicle_kwh_per_year, futures.heat_pump_kw, futures.battery_kw,
  futures.battery_efficiency, energy.point_shares, energy.point_shares=peak_growth, energy.point_shares=pro_rata,
  limits, limits.poe10_weight, limits.outage_share, trend.unclear_damping, trend.recent_weight]
table dim_connection_point: [connection_point varchar, region varchar, area varchar, load_class varchar,
  latitude double, longitude double, customers double, residential_customers double, rating_mva double,
  first_load_on date, last_load_on date, retired_on date, pv_trace varchar, pv_capacity_source varchar,
  has_embedded_generation boolean, parent varchar, is_summed boolean, counts_in_system boolean]
table dim_poe: [poe integer, label varchar, meaning varchar, is_default boolean]
table dim_scenario: [scenario varchar, label varchar, sort_order integer, is_default boolean]
table dim_season_year: [season varchar, year integer, label varchar, starts_on date, ends_on date, is_forecast
    boolean]
table fct_accuracy: [method varchar, season varchar, first_horizon integer, last_horizon integer, is_published_method
    boolean, pairs integer, pmae double, mape double, pme double, ratio_to_last_actual double, cleaned_ratio_to_last_actual
    double, pinball_loss double, share_above_poe10 double, share_above_poe50 double, share_above_poe90
    double, share_in_planning_range double, cleaned_pmae double, cleaned_pme double]
table fct_annual_energy: [series_kind varchar, region varchar, name varchar, year integer, scenario varchar,
  is_forecast boolean, is_complete boolean, coverage double, delivered_gwh double, native_gwh double,
  peak_mw double, load_factor double, corrected_gwh double, low_gwh double, high_gwh double]
table fct_backtest: [method varchar, connection_point varchar, region varchar, season varchar, origin_year
    integer, year integer, horizon integer, is_published_method boolean, is_reconciled boolean, poe10_mw
    double, poe50_mw double, poe90_mw double, low_mw double, high_mw double, metered_actual_mw double,
  cleaned_actual_mw double, last_metered_mw double, last_cleaned_mw double, known_until date]
table fct_calibration: [season varchar, poe integer, point_seasons integer, years integer, ideal_share_below
    double, share_below double, share_below_by_load double]
table fct_capacity: [connection_point varchar, season varchar, year integer, scenario varchar, poe integer,
  demand_mw double, demand_mva double, demand_mvar double, power_factor double, power_factor_source varchar,
  rating_mva double, utilisation double, headroom_mva double, load_at_risk_mw double]
table fct_constraint_outlook: [connection_point varchar, season varchar, scenario varchar, limit_kind
    varchar, status varchar, first_year integer, first_poe50_year integer, earliest_year integer, latest_year
    integer, limit_mva double, first_excess_mva double, first_hours_over double, highest_excess_mva double,
  highest_hours_over double, highest_utilisation double]
table fct_constraints: [connection_point varchar, season varchar, year integer, scenario varchar, poe
    integer, limit_kind varchar, limit_mva double, demand_mva double, hours_over double, energy_over_mwh
    double, shoulder_hours_over double, shoulder_energy_over_mwh double, transfer_mva double, power_factor
    double]
table fct_corrected_demand: [series_kind varchar, region varchar, name varchar, season varchar, year integer,
  cleaned_actual_mw double, adjusted_actual_mw double, poe10_mw double, poe50_mw double, poe90_mw double,
  curve varchar, sensitivity_mw_per_c double, r_squared double, days_corrected integer, station varchar,
  poe50_temperature_c double, coincidence_factor double, left_out_reason varchar, linear_poe10_mw double,
  linear_poe50_mw double, s_curve_poe10_mw double, s_curve_poe50_mw double]
table fct_customer_forecasts: [connection_point varchar, region varchar, season varchar, year integer,
  status varchar, is_direct_customer boolean, submitted_mw double, previous_mw double, change double,
  is_large_change boolean, alignment_factor double, trim_factor double, trimmed_mw double, diversity_factor
    double, own_forecast_mw double, shared_from_area varchar, held_mw double, added_mw double]
table fct_customer_validation: [region varchar, season varchar, year integer, distributors_mw double,
  direct_customers_mw double, other_points_mw double, bottom_up_mw double, top_down_mw double, gap double,
  trimmed_mw double, status varchar]
table fct_daily_demand: [connection_point varchar, date date, season varchar, year integer, day_type varchar,
  is_break boolean, is_usable boolean, metered_peak_mw double, adjusted_peak_mw double, station varchar,
  tmax_c double, tmin_c double, is_weather_imputed boolean]
table fct_data_cleaning: [series varchar, role varchar, reason varchar, first_date date, last_date date,
  reported_mw double, cleaned_mw double]
table fct_demand_by_basis: [series_kind varchar, region varchar, name varchar, season varchar, year integer,
  scenario varchar, poe integer, delivered_mw double, native_mw double, losses_mw double, auxiliaries_mw
    double, as_generated_mw double]
table fct_detected_events: [connection_point varchar, kind varchar, start_date date, end_date date, mw
    double, size_share double, score double, other_point varchar, description varchar, register varchar,
  from_point varchar, to_point varchar]
table fct_diversity: [connection_point varchar, season varchar, year integer, system_peak_at timestamp,
  own_peak_mw double, at_system_peak_mw double, diversity_factor double]
table fct_drivers: [region varchar, area varchar, used_for varchar, driver varchar, scenario varchar,
  year integer, value double, source varchar, is_filled_in boolean]
table fct_energy_allocation: [connection_point varchar, region varchar, area varchar, year integer, scenario
    varchar, method varchar, base_year integer, is_base_complete boolean, base_gwh double, by_drivers_gwh
    double, by_trend_gwh double, trend_weight double, allocated_gwh double, block_loads_gwh double, transfers_gwh
    double, generation_gwh double, delivered_gwh double, customer_forecast_gwh double, vehicles_gwh double,
  heat_pumps_gwh double, batteries_gwh double, other_adjustments_gwh double, peak_limit_gwh double]
table fct_energy_changes: [kind varchar, region varchar, name varchar, year integer, scenario varchar,
  previous_release_id varchar, previous_gwh double, gwh double, change_gwh double, change_ratio double]
table fct_extreme_days: [connection_point varchar, season varchar, year integer, day varchar, time_of_day
    varchar, underlying_mw double, block_loads_mw double, transfers_mw double, efficiency_mw double, other_mw
    double, customer_forecast_mw double, demand_management_mw double, pv_mw double, vehicles_mw double,
  heat_pumps_mw double, batteries_mw double, embedded_generation_mw double, reconciliation_mw double,
  delivered_mw double]
table fct_first_overload: [connection_point varchar, season varchar, scenario varchar, poe integer, rating_mva
    double, first_overload_year integer, highest_utilisation double, highest_load_at_risk_mw double]
table fct_first_year_sensitivity: [region varchar, sector varchar, model_name varchar, first_year integer,
  year integer, gwh double]
table fct_forecast_changes: [connection_point varchar, season varchar, year integer, scenario varchar,
  poe integer, previous_release_id varchar, previous_mw double, non_coincident_mw double, change_mw double,
  change_ratio double]
table fct_forecast_status: [connection_point varchar, season varchar, status varchar, has_forecast boolean,
  reason varchar]
table fct_forecaster_accuracy: [forecaster varchar, is_ours boolean, series_kind varchar, region varchar,
  name varchar, season varchar, poe integer, years_ahead integer, pairs integer, me_mw double, mae_mw
    double, rmse_mw double, mpe double, mape double, pme double, pmae double, bias_direction double, quantity
    varchar, me double, mae double, mse double, rmse double]
table fct_future_seasons: [connection_point varchar, season varchar, year integer, scenario varchar, poe
    integer, peak_mw double, peak_time varchar, peak_month integer, minimum_mw double, minimum_time varchar,
  minimum_month integer, delivered_gwh double, load_factor double, hours_above_95_percent double]
table fct_grid_energy: [region varchar, year integer, scenario varchar, consumption_gwh double, losses_gwh
    double, embedded_gwh double, gwh double, low_gwh double, high_gwh double, allocated_gwh double, outside_gwh
    double]
table fct_headroom: [connection_point varchar, season varchar, year integer, scenario varchar, is_rated
    boolean, load_room_mw double, load_limited_by varchar, load_limit_kind varchar, generation_room_mw
    double, generation_limited_by varchar, expected_unserved_mwh double]
table fct_input_files: [file varchar, role varchar, layout varchar, status varchar, sha256 varchar, size_bytes
    bigint, note varchar]
table fct_input_notes: [severity varchar, file varchar, line integer, message varchar, remedy varchar]
table fct_load_duration: [connection_point varchar, season varchar, year integer, poe integer, share_of_hours
    double, demand_mw double]
table fct_load_pipeline: [source_file varchar, source_line integer, connection_point varchar, region varchar,
  description varchar, stage varchar, has_slipped boolean, season varchar, year integer, scenario varchar,
  requested_mw double, counted_mw double, added_mw double, in_system_forecast boolean, reason varchar,
  neighbour_change double, lowers_neighbours boolean]
table fct_max_demand: [connection_point varchar, region varchar, season varchar, year integer, scenario
    varchar, poe integer, non_coincident_mw double, coincident_mw double, unreconciled_mw double, diversity_factor
    double, scaling_factor double, is_reconciled boolean, repair varchar, origin_year integer, added_mw
    double, is_direct_customer boolean, counts_in_system boolean]
table fct_min_demand: [connection_point varchar, season varchar, year integer, poe integer, minimum_mw
    double, last_actual_mw double, first_reverse_flow_year integer, with_trend_error_mw double]
table fct_min_demand_accuracy: [season varchar, horizon integer, pairs integer, mae_mw double, bias_mw
    double, last_actual_mae_mw double, error_to_usual_peak double]
table fct_model_backcasts: [region varchar, quantity varchar, subject varchar, model_name varchar, fitted_through
    integer, year integer, is_out_of_sample boolean, modelled double, actual double, relative_error double]
table fct_model_coefficients: [region varchar, quantity varchar, subject varchar, model_name varchar,
  term varchar, coefficient double, standard_error double, t_statistic double, p_value double, elasticity
    double]
table fct_model_comparison: [region varchar, quantity varchar, subject varchar, model_name varchar, formula
    varchar, description varchar, tier integer, status varchar, reason varchar, explanation varchar, caution
    varchar, dropped_drivers varchar, rank integer, backcast_mape double, truncated_mape double, first_year
    integer, last_year integer, years_fitted integer, r_squared double, adjusted_r_squared double, durbin_watson
    double, durbin_h double, variance_inflation double, horizon_year integer, horizon_value double, weight
    double, instability double]
table fct_network_changes: [source_file varchar, source_line integer, connection_point varchar, kind varchar,
  other_point varchar, start_date date, end_date date, season varchar, scenario varchar, mw double, probability
    double, description varchar, stage varchar, utilisation double, ramp_years double]
table fct_normalised_demand: [connection_point varchar, season varchar, year integer, poe integer, normalised_mw
    double, adjusted_actual_mw double, metered_actual_mw double, metered_peak_at timestamp, cleaned_actual_mw
    double, coverage double, left_out_reason varchar]
table fct_overrides: [source_file varchar, source_line integer, connection_point varchar, season varchar,
  decision varchar, reason varchar]
table fct_peak_day_profile: [connection_point varchar, season varchar, year integer, time_of_day varchar,
  underlying_mw double, with_pv_mw double, delivered_mw double]
table fct_planning_range: [connection_point varchar, region varchar, season varchar, year integer, low_mw
    double, poe50_mw double, high_mw double, growth_allowance double, errors_known integer, basis varchar,
  range_scale double]
table fct_point_accuracy: [method varchar, connection_point varchar, season varchar, is_published_method
    boolean, pairs integer, pmae double, mape double, pme double, ratio_to_last_actual double, pinball_loss
    double, share_above_poe10 double, share_above_poe50 double, share_above_poe90 double, cleaned_pmae
    double]
table fct_point_outlook: [connection_point varchar, region varchar, year integer, summer_poe10_non_coincident_mw
    double, summer_poe50_non_coincident_mw double, winter_poe10_non_coincident_mw double, winter_poe50_non_coincident_mw
    double, summer_poe10_coincident_mw double, summer_poe50_coincident_mw double, winter_poe10_coincident_mw
    double, winter_poe50_coincident_mw double]
table fct_pv_effect: [connection_point varchar, season varchar, year integer, scenario varchar, pv_capacity_mw
    double, is_capacity_extended boolean, pv_effect_mw double, pv_at_old_peak_mw double, pv_at_new_peak_mw
    double, underlying_peak_time varchar, peak_time varchar]
table fct_quality_checks: [check_name varchar, severity varchar, passed boolean, table_name varchar, description
    varchar, offending_rows integer, offending_points varchar, examples varchar, status varchar]
table fct_release_errors: [release_id varchar, connection_point varchar, season varchar, year integer,
  poe integer, horizon integer, forecast_mw double, metered_actual_mw double, error_mw double]
table fct_review: [check_name varchar, subject varchar, season varchar, year integer, value double, low_limit
    double, high_limit double, beyond_limit double]
table fct_sector_energy: [region varchar, sector varchar, year integer, scenario varchar, gwh double,
  low_gwh double, high_gwh double, model_name varchar, scenario_basis varchar, lowest_model_gwh double,
  highest_model_gwh double]
table fct_station_contest: [connection_point varchar, season varchar, station varchar, rank integer, is_chosen
    boolean, chosen_by varchar, variables varchar, score double, maximum_r_squared double, mean_r_squared
    double, both_r_squared double, imputed_share double]
table fct_system_demand: [region varchar, season varchar, year integer, scenario varchar, poe integer,
  demand_mw double, source varchar, outside_mw double, scaling_factor double, added_mw double]
table fct_system_outlook: [region varchar, year integer, summer_poe10_mw double, summer_poe50_mw double,
  summer_poe90_mw double, summer_low_poe50_mw double, summer_high_poe50_mw double, winter_poe10_mw double,
  winter_poe50_mw double, winter_poe90_mw double, winter_low_poe50_mw double, winter_high_poe50_mw double]
table fct_temperature_response: [connection_point varchar, season varchar, year integer, temperature varchar,
  temperature_c double, fitted_mw double]
table fct_temperature_sensitivity: [connection_point varchar, season varchar, year integer, left_out_reason
    varchar, station varchar, variables varchar, is_temperature_sensitive boolean, sensitivity_mw_per_c
    double, r_squared double, temperature_p_value double, pooled_slopes_p_value double, all_slopes_p_value
    double, years_pooled integer, days_fitted integer, weather_years integer, warming_c_per_decade double,
  extreme_day_spread_mw double, peak_correction_mw double]
table fct_temperature_variables: [series_kind varchar, region varchar, name varchar, season varchar, year
    integer, variables varchar, station varchar, days integer, sensitivity_mw_per_c double, r_squared
    double, actual_peak_mw double, predicted_peak_mw double, peak_error double, peak_mape double, mean_peak_mape
    double]
table fct_top_down_forecast: [region varchar, season varchar, year integer, scenario varchar, poe integer,
  model_name varchar, scenario_basis varchar, modelled_mw double, large_loads_mw double, underlying_mw
    double, delivered_mw double, lowest_model_mw double, highest_model_mw double]
table fct_trend_choices: [connection_point varchar, region varchar, season varchar, origin_year integer,
  years_of_history integer, j_test_p_value double, quadratic_p_value double, last_year_p_value double,
  trend_implied varchar, trend_by_rule varchar, trend_applied varchar, reason varchar, override_reason
    varchar, start_basis varchar, start_applied varchar, start_poe50_mw double, line_slope_mw_per_year
    double, cubic_horizon_mw double, is_guarded boolean, own_growth_rate double, own_growth_weight double,
  regional_growth_rate double, regional_trust double, steps_ignored integer, switching_removed_mw double,
  no_forecast_reason varchar, regional_growth_weight double, monthly_growth_rate double, monthly_growth_weight
    double, recent_months_mw double, ramp_share double]
table fct_trend_counts: [region varchar, season varchar, trend_implied varchar, trend_applied varchar,
  points integer, points_overridden integer]
table fct_trend_paths: [connection_point varchar, season varchar, path varchar, year integer, poe10_mw
    double, poe50_mw double, poe90_mw double]
table fct_waterfall: [connection_point varchar, season varchar, year integer, scenario varchar, poe integer,
  last_metered_year integer, last_metered_peak_mw double, cleaning_mw double, generation_added_back_mw
    double, restatement_mw double, weather_mw double, starting_point_mw double, growth_mw double, block_loads_mw
    double, transfers_mw double, pv_mw double, vehicles_mw double, batteries_mw double, embedded_generation_mw
    double, efficiency_mw double, demand_management_mw double, other_mw double, zero_limit_mw double,
  customer_forecast_mw double, repair_mw double, reconciliation_mw double, non_coincident_mw double, heat_pumps_mw
    double, diversity_mw double]
