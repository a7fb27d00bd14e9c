-- PV capacity in each forecast year. The published forecast uses the study's projections; the backtest
-- knows capacity only up to its origin, and continues the additions of the years before it, levelling off.
with settings as (
    select * from {{ ref('settings') }}
),

lines as (
    select * from {{ ref('int_pv_capacity_lines') }}
),

wanted as (
    select
        series.series_id,
        series.region,
        years.*,
        years.origin_ends_on - 365 * settings.pv_extension_years as recent_on
    from {{ ref('int_series') }} as series
    cross join {{ ref('int_forecast_years') }} as years
    cross join settings
    where series.site_id is not null
),

capacities as (
    select
        wanted.*,
        in_year.is_extended,
        {{ projected_capacity_on('in_year', 'wanted.middle_on') }} as projected_mw,
        {{ capacity_on('at_origin', 'wanted.origin_ends_on') }} as origin_mw,
        {{ capacity_on('recently', 'wanted.recent_on') }} as recent_mw
    from wanted
    left join {{ ref('int_pv_seen') }} as seen on wanted.series_id = seen.series_id and wanted.is_published
    asof join
        lines as in_year
        on wanted.series_id = in_year.owner_id and wanted.middle_on >= in_year.from_date
    asof join lines as at_origin
        on wanted.series_id = at_origin.owner_id and wanted.origin_ends_on >= at_origin.from_date
    asof join
        lines as recently
        on wanted.series_id = recently.owner_id and wanted.recent_on >= recently.from_date
),

points as (
    select
        series_id,
        capacities.region,
        season,
        origin_year,
        year,
        case
            when is_published or horizon = 0 then projected_mw
            else
                origin_mw
                + greatest(origin_mw - recent_mw, 0)
                * {{ levelled_days('middle_on - origin_ends_on') }}
                / (origin_ends_on - recent_on)
        end as pv_capacity_mw,
        is_extended or (not is_published and horizon > 0) as is_extended
    from capacities
    cross join settings
)

select * exclude (region) from points
union all
select
    'system:' || points.region as series_id,
    points.season,
    points.origin_year,
    points.year,
    {{ exact_sum('points.pv_capacity_mw') }} as pv_capacity_mw,
    bool_or(points.is_extended) as is_extended
from points
semi join {{ ref('int_live_points') }} as live
    on
        points.series_id = live.series_id
        and live.counts_in_system
        and points.season = live.season
        and points.origin_year = live.origin_year
group by all
