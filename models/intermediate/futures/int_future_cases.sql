-- Each future to be built: a series, origin, year, scenario and POE, with its underlying levels and the size
-- of each component. A system is at its top-down forecast, or else as it last was.
{% set sizes = [
    'efficiency_mw', 'demand_management_mw', 'other_mw', 'vehicles_mw', 'managed_vehicles_mw',
    'heat_pumps_mw', 'batteries_mw', 'new_generation_mw',
] %}

with years as (
    select * from {{ ref('int_forecast_years') }}
),

series as (
    select * from {{ ref('int_series') }}
),

last_levels as (
    select
        series_id,
        season,
        origin_year,
        arg_max([poe10_mw, poe50_mw, poe90_mw], year) as last_mw
    from {{ ref('int_trend_history') }}
    group by all
),

paths as (
    select * exclude (trend_method, is_applied) from {{ ref('int_baseline') }}
    where is_applied and series_id like 'point:%'
    union all by name
    select
        new_points.* exclude (start_mw),
        years.year,
        unnest([10, 50, 90]) as poe,
        new_points.start_mw as baseline_mw,
        true as is_new
    from {{ ref('int_new_points') }} as new_points
    inner join years using (season, origin_year)
    union all by name
    select
        series.series_id,
        years.season,
        years.origin_year,
        years.year,
        unnest([10, 50, 90]) as poe
    from series
    inner join years on series.series_kind = 'system'
),

top_down as (
    select
        *,
        'system:' || region as series_id
    from {{ ref('int_top_down_forecast') }}
    where scenario = 'medium'
),

overridden as (
    select distinct
        'point:' || connection_point as series_id,
        unnest(if(season is null, ['summer', 'winter'], [season])) as season,
        true as is_published
    from {{ ref('stg_overrides') }}
    where coalesce(trend, growth_from) is not null or coalesce(growth_rate, start_mw) is not null
),

levels as (
    select
        paths.series_id,
        paths.season,
        paths.origin_year,
        paths.year,
        paths.poe,
        coalesce(paths.is_new, false) as is_new,
        last_levels.last_mw[2] as last_poe50_mw,
        last_levels.last_mw[list_position([10, 50, 90], paths.poe)] as last_level_mw,
        greatest(coalesce(paths.baseline_mw, top_down.underlying_mw, last_level_mw), 0) as level_mw,
        max(level_mw) filter (where paths.poe = 50)
            over (partition by paths.series_id, paths.season, paths.origin_year, paths.year) as poe50_mw
    from paths
    left join top_down using (series_id, season, origin_year, year, poe)
    left join last_levels using (series_id, season, origin_year)
),

adjustments as (
    select
        series_id,
        season,
        origin_year,
        year,
        {% for size in sizes %}
            max(mw) filter (where size = '{{ size }}') as {{ size }},
        {% endfor %}
        scenario
    from {{ ref('int_adjustments') }}
    where purpose = 'peak' and year > origin_year
    group by all
)

select
    series.batch,
    levels.series_id,
    series.region,
    levels.season,
    levels.origin_year,
    years.is_published,
    levels.year,
    scenarios.scenario,
    levels.poe,
    levels.is_new,
    levels.level_mw as underlying_mw,
    levels.poe50_mw,
    -- The low level keeps part of its region's growth and of its own peak's, or all of a peak's that a
    -- planner has set.
    if(levels.is_new, null, lows.low_mw) * case
        when overridden.series_id is not null then levels.poe50_mw / nullif(levels.last_poe50_mw, 0)
        else
            exp(0.4 * coalesce(lows.yearly_growth, 0) * years.horizon)
            * coalesce(power(levels.poe50_mw / nullif(greatest(levels.last_poe50_mw, 0), 0), 0.25), 1)
    end as low_mw,
    coalesce(outlook.pv_capacity_mw, 0) as pv_capacity_mw,
    {% for size in sizes %}
        coalesce(adjustments.{{ size }}, 0) as {{ size }},
    {% endfor %}
    coalesce(network.block_loads_mw, 0) as block_loads_mw,
    coalesce(network.transfers_mw, 0) as transfers_mw,
    -- Under a metered parent, named loads are never scaled.
    coalesce(
        if(series.supplier_id is null, network.added_mw, network.block_loads_mw + network.transfers_mw), 0
    ) as added_mw
from levels
inner join series using (series_id)
inner join years using (season, origin_year, year)
inner join {{ ref('int_scenarios') }} as scenarios using (region, season, origin_year)
left join overridden using (series_id, season, is_published)
left join {{ ref('int_low_levels') }} as lows using (series_id, season, origin_year)
left join {{ ref('int_pv_outlook') }} as outlook using (series_id, season, origin_year, year)
left join adjustments using (series_id, season, origin_year, year, scenario)
left join {{ ref('int_future_network') }} as network using (series_id, season, origin_year, year, scenario)
