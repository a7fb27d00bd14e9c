-- The peak day of each forecast year: the origin's profile with that year's PV, vehicles and batteries.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

-- The latest well-covered season up to the origin, or failing that the latest of any kind.
profile_years as (
    select
        series.series_id,
        series.series_key,
        series.region,
        origins.season,
        origins.origin_year,
        arg_max(
            peaks.year,
            peaks.year
            + case when peaks.coverage >= settings.normalisation_min_season_coverage then 2.5 else 0 end
        ) as profile_year
    from {{ ref('int_seasonal_peaks') }} as peaks
    inner join {{ ref('int_series') }} as series on peaks.series_id = series.series_id
    inner join
        {{ ref('int_origins') }} as origins
        on peaks.season = origins.season and peaks.year <= origins.origin_year
    cross join settings
    where series.series_kind != 'area' and peaks.usable_days > 0
    group by all
),

own as (
    select
        profile_years.*,
        years.year,
        years.is_published,
        scenarios.scenario,
        1 as scale,
        true as is_own
    from profile_years
    inner join {{ ref('int_forecast_years') }} as years using (season, origin_year)
    inner join {{ ref('int_scenarios') }} as scenarios using (region, season, origin_year)
),

system_peaks as (
    select
        series_key,
        season,
        year as profile_year,
        max(underlying_mw) as peak_mw
    from {{ ref('int_peak_day_profiles') }}
    where series_key in (select series.region_key from {{ ref('int_series') }} as series)
    group by all
    having peak_mw > 0
),

-- A point that has metered no season takes its system's shape, at the size of its planned load.
borrowed as (
    select
        planned.series_id,
        own.* exclude (series_id, scale, is_own),
        (planned.block_loads_mw + planned.transfers_mw) / system_peaks.peak_mw as scale,
        false as is_own
    from {{ ref('int_future_network') }} as planned
    anti join {{ ref('int_seasonal_peaks') }} using (series_id)
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join own using (region, season, origin_year, year, scenario)
    inner join system_peaks
        on
            own.series_key = system_peaks.series_key
            and own.season = system_peaks.season
            and own.profile_year = system_peaks.profile_year
    where series.series_kind = 'point' and planned.block_loads_mw + planned.transfers_mw > 0
),

shaped as (
    select * from own
    union all by name
    select * from borrowed
),

futures as (
    select
        shaped.*,
        coalesce(outlook.pv_capacity_mw, 0) as pv_capacity_mw,
        coalesce(adjustments.new_vehicles_mw, 0) as new_vehicles_mw,
        coalesce(adjustments.new_batteries_mw, 0) as new_batteries_mw
    from shaped
    left join {{ ref('int_pv_outlook') }} as outlook using (series_id, season, origin_year, year)
    left join
        {{ ref('int_adjustments') }} as adjustments
        using (series_id, season, origin_year, year, scenario)
)

select
    futures.series_id,
    futures.region,
    futures.season,
    futures.origin_year,
    futures.is_published,
    futures.year,
    futures.scenario,
    futures.pv_capacity_mw,
    profiles.half_hour,
    shapes.local_half_hour,
    profiles.underlying_mw * futures.scale as underlying_mw,
    profiles.underlying_mw * futures.scale - futures.pv_capacity_mw * profiles.pv_per_mw as with_pv_mw,
    with_pv_mw + futures.new_vehicles_mw * shapes.vehicles_share as with_vehicles_mw,
    with_vehicles_mw + futures.new_batteries_mw * shapes.batteries_share as native_mw,
    native_mw - if(futures.is_own, profiles.embedded_mw, 0) as delivered_mw
from futures
inner join {{ ref('int_peak_day_profiles') }} as profiles
    on
        futures.series_key = profiles.series_key
        and futures.season = profiles.season
        and futures.profile_year = profiles.year
inner join {{ ref('int_daily_shapes') }} as shapes
    on
        futures.season = shapes.season
        and futures.origin_year = shapes.origin_year
        and profiles.half_hour = shapes.half_hour
