-- What a planner would question at a glance: a forecast with nothing to reconcile to, a trend that runs
-- away or from population, an impossible load factor, exports larger than the point's own demand, and PV
-- that the meter does not show.
{{ config(meta={'stored_as': 'view'}) }}

with thresholds as (
    select * from {{ ref('int_review_thresholds') }}
),

forecast as (
    select * from {{ ref('int_published_forecast') }}
    where scenario = 'medium' and poe = 50
),

reconciled as (
    select
        region,
        season,
        avg(cast(is_reconciled as integer)) as share
    from forecast
    where counts_in_system
    group by all
),

growth as (
    select
        connection_point,
        season,
        origin_year,
        year,
        power(baseline_mw / start_mw, 1 / (year - origin_year)) - 1 as rate
    from forecast
    where start_mw > 0 and baseline_mw >= 0 and not is_retired
    qualify year = max(year) over (partition by connection_point, season)
),

-- Allen compares the growth of mainly residential points with that of their area's population, or region's.
beside_population as (
    select
        growth.connection_point,
        growth.season,
        growth.year,
        growth.rate + 1 - power(
            arg_max(people.value, (people.year, people.value))
            / arg_min(people.value, (people.year, people.value)),
            1 / (max(people.year) - min(people.year))
        ) as difference
    from growth
    inner join {{ ref('stg_connection_points') }} as points using (connection_point)
    inner join {{ ref('fct_drivers') }} as people
        on
            points.region = people.region
            and coalesce(people.area = points.area, people.area is null)
            and people.year between growth.origin_year and growth.year
    where
        points.load_class = 'residential'
        and people.driver = 'population' and people.scenario = 'medium' and people.value > 0
    group by growth.connection_point, growth.season, growth.year, growth.rate, people.area
    having max(people.year) > min(people.year)
    qualify row_number() over (partition by growth.connection_point, growth.season order by people.area) = 1
),

load_factors as (
    select
        energy.name,
        energy.year,
        energy.load_factor
    from {{ ref('fct_annual_energy') }} as energy
    cross join thresholds
    where energy.series_kind = 'point' and energy.scenario = 'medium' and energy.load_factor is not null
    qualify
        row_number() over (
            partition by energy.name
            order by
                greatest(
                    energy.load_factor - 1, thresholds.limits['min_load_factor'] - energy.load_factor
                ) desc,
                energy.year asc
        ) = 1
),

-- A point that already exports, such as a wind farm's, is measured against that export.
exports as (
    select
        minimums.connection_point,
        minimums.season,
        arg_min(minimums.year, (minimums.minimum_mw, minimums.year)) as year,
        -min(minimums.minimum_mw)
        / nullif(greatest(max(forecast.non_coincident_mw), -1.5 * min(minimums.last_actual_mw)), 0) as ratio
    from {{ ref('fct_min_demand') }} as minimums
    inner join forecast using (connection_point, season, year, poe)
    group by all
    having ratio is not null
),

-- PV too small to matter is not questioned.
pv_seen as (
    select
        series.name as connection_point,
        seen.share,
        seen.doubt
    from {{ ref('int_pv_seen') }} as seen
    inner join {{ ref('int_series') }} as series using (series_id)
    semi join forecast using (series_id)
    where seen.capacity_mw >= 0.1 * seen.peak_mw
)

select
    'forecast_is_reconciled' as check_name,
    region as subject,
    season,
    cast(null as integer) as year,
    share as value,
    1.0 as low_limit,
    1.0 as high_limit
from reconciled
union all
select
    'growth_is_plausible' as check_name,
    growth.connection_point as subject,
    growth.season,
    growth.year,
    growth.rate as value,
    -thresholds.limits['yearly_growth_range'] as low_limit,
    thresholds.limits['yearly_growth_range'] as high_limit
from growth
cross join thresholds
union all
select
    'growth_like_population' as check_name,
    beside_population.connection_point as subject,
    beside_population.season,
    beside_population.year,
    beside_population.difference as value,
    -thresholds.limits['growth_from_population'] as low_limit,
    thresholds.limits['growth_from_population'] as high_limit
from beside_population
cross join thresholds
union all
select
    'load_factor_is_plausible' as check_name,
    load_factors.name as subject,
    'annual' as season,
    load_factors.year,
    load_factors.load_factor as value,
    thresholds.limits['min_load_factor'] as low_limit,
    1.0 as high_limit
from load_factors
cross join thresholds
union all
select
    'export_is_plausible' as check_name,
    exports.connection_point as subject,
    exports.season,
    exports.year,
    greatest(exports.ratio, 0) as value,
    0.0 as low_limit,
    thresholds.limits['export_to_peak'] as high_limit
from exports
cross join thresholds
union all
select
    'pv_agrees_with_meter' as check_name,
    pv_seen.connection_point as subject,
    'annual' as season,
    null as year,
    pv_seen.share as value,
    1 / thresholds.limits['pv_seen_ratio'] - pv_seen.doubt as low_limit,
    thresholds.limits['pv_seen_ratio'] + pv_seen.doubt as high_limit
from pv_seen
cross join thresholds
