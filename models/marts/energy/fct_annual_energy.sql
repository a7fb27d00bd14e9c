-- Annual energy as metered and as forecast. An area is the sum of its points. So is a region, with whatever
-- its own meter showed beyond them. A load factor is mean demand over the year's peak, at POE50 in a
-- forecast, where named loads count by whole seasons as they do in the peak.
-- Limits are those of the region's total, in proportion to the energy that was allocated from it.
with settings as (
    select * from {{ ref('settings') }}
),

series as (
    select * from {{ ref('int_series_names') }}
),

history as (
    select
        series_id,
        year,
        hours,
        coverage,
        is_complete,
        peak_mw,
        delivered_gwh * case when is_complete then 1 else coverage end as delivered_gwh,
        native_gwh * case when is_complete then 1 else coverage end as native_gwh,
        delivered_gwh + correction_gwh as corrected_gwh
    from {{ ref('int_annual_energy') }}
    left join {{ ref('int_energy_weather') }} using (series_id, year)
),

limits as (
    select
        region,
        year,
        scenario,
        coalesce(low / nullif(value, 0) - 1, 0) as low_share,
        coalesce(high / nullif(value, 0) - 1, 0) as high_share
    from {{ ref('int_energy_model_results') }}
    where record = 'total'
),

members as (
    select
        unnest(
            list_transform([connection_point] || summed_in, lambda name: 'point:' || name)
            || if(counts_in_system, ['area:' || region || '/' || area, 'system:' || region], [])
        ) as series_id,
        year,
        scenario,
        delivered_gwh,
        native_gwh,
        if(is_retired, 0, timing_gwh) as timing_gwh,
        -- A closure takes its share of the uncertainty with it.
        if(is_retired, 0, least(abs(allocated_gwh), abs(delivered_gwh + generation_gwh))) as modelled_gwh,
        delivered_gwh + modelled_gwh * low_share as low_gwh,
        delivered_gwh + modelled_gwh * high_share as high_gwh
    from {{ ref('int_published_energy') }}
    left join limits using (region, year, scenario)
),

-- A point that has closed, or that registered changes have reshaped, counts as it was in the base year.
base_year_points as (
    select
        regions.series_id,
        regions.delivered_gwh as region_gwh,
        case
            when
                bases.series_id is not null
                and bases.series_id not in (
                    select changes.series_id from {{ ref('int_network_changes') }} as changes
                )
                then bases.delivered_gwh
            when annual.year is not null
                then annual.delivered_gwh * least(annual.served_hours / regions.served_hours, 1)
        end as gwh
    from {{ ref('int_energy_regions') }} as regions
    semi join series as systems on regions.series_id = systems.series_id and systems.meter_key is not null
    inner join series as points on regions.region = points.region and points.counts_in_system
    left join {{ ref('int_energy_bases') }} as bases on points.series_id = bases.series_id
    left join {{ ref('int_annual_energy') }} as annual
        on points.series_id = annual.series_id and regions.year = annual.year
),

outside as (
    select
        series_id,
        region_gwh / nullif({{ exact_sum('gwh') }}, 0) - 1 as per_point_gwh
    from base_year_points
    group by series_id, region_gwh
),

sums as (
    select
        series_id,
        year,
        scenario,
        {{ exact_sum('delivered_gwh') }} as delivered_gwh,
        {{ exact_sum('native_gwh') }} as native_gwh,
        {{ exact_sum('timing_gwh') }} as timing_gwh,
        {{ exact_sum('low_gwh') }} as low_gwh,
        {{ exact_sum('high_gwh') }} as high_gwh
    from members
    where series_id is not null
    group by all
),

season_peaks as (
    select
        series.series_id,
        demand.scenario,
        demand.season,
        demand.delivered_mw,
        year(seasons.middle_on)
        + cast(month(seasons.middle_on) > settings.energy_year_end_month as integer) as year,
        count(distinct demand.season) over (partition by series.series_id) as seasons
    from {{ ref('fct_demand_by_basis') }} as demand
    inner join series using (series_kind, region, name)
    inner join {{ ref('int_season_years') }} as seasons using (season, year)
    cross join settings
    where demand.poe = 50
),

-- A year that lacks one of the forecast seasons has no known peak.
year_peaks as (
    select
        series_id,
        year,
        scenario,
        max(delivered_mw) as peak_mw
    from season_peaks
    group by all
    having count(distinct season) = max(seasons)
),

forecasts as (
    select
        sums.series_id,
        sums.year,
        sums.scenario,
        24 * (
            last_day(make_date(sums.year, settings.energy_year_end_month, 1))
            - last_day(make_date(sums.year - 1, settings.energy_year_end_month, 1))
        ) as hours,
        true as is_complete,
        year_peaks.peak_mw,
        sums.timing_gwh,
        sums.delivered_gwh * (1 + coalesce(outside.per_point_gwh, 0)) as delivered_gwh,
        sums.low_gwh * (1 + coalesce(outside.per_point_gwh, 0)) as low_gwh,
        sums.high_gwh * (1 + coalesce(outside.per_point_gwh, 0)) as high_gwh,
        sums.native_gwh + sums.delivered_gwh * coalesce(outside.per_point_gwh, 0) as native_gwh
    from sums
    left join outside using (series_id)
    left join year_peaks using (series_id, year, scenario)
    cross join settings
),

years as (
    select * from history
    union all by name
    select * from forecasts
)

select
    series.series_kind,
    series.region,
    series.name,
    years.year,
    years.scenario,
    years.scenario is not null as is_forecast,
    years.is_complete,
    years.coverage,
    years.delivered_gwh,
    years.native_gwh,
    years.peak_mw,
    case
        when
            years.is_complete and years.peak_mw > 0
            then (years.delivered_gwh + coalesce(years.timing_gwh, 0)) * 1000 / years.hours / years.peak_mw
    end as load_factor,
    years.corrected_gwh,
    years.low_gwh,
    years.high_gwh
from years
inner join series on years.series_id = series.series_id
