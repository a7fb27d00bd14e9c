-- An area is the sum of its points, and so is a system with no meter of its own. Where a few points in
-- service are missing, the sum is scaled up by their usual share; where many are, it stays missing.
{{ config(pre_hook="{{ join_as_written() }}", post_hook="{{ join_freely() }}") }}

with settings as (
    select * from {{ ref('settings') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

new_groups as materialized (
    select * from {{ ref('int_series') }}
    where series_kind != 'point'
),

points as materialized (
    select * from {{ ref('int_series') }}
    where series_kind = 'point' and region_key in (select new_groups.region_key from new_groups)
),

half_hours as (
    {{ point_half_hours('points') }}
),

area_sums as materialized (
    select
        region_key,
        area,
        starts_at,
        {{ interval_sum('delivered_mw') }} as delivered_mw,
        {{ interval_sum('pv_mw') }} as pv_mw,
        {{ interval_sum('pv_capacity_mw') }} as pv_capacity_mw,
        {{ interval_sum('embedded_mw') }} as embedded_mw,
        {{ interval_sum('typical_mw') }} as reporting_mw
    from half_hours
    where delivered_mw is not null and embedded_mw is not null
    group by all
),

-- Within a season, a point counts as in service between its first and last days with load.
service as (
    select
        points.region_key,
        points.area,
        points.series_key,
        calendar.season,
        calendar.year,
        case when calendar.season = 'shoulder' then month(days.date) else 0 end as stretch,
        min(days.date) as first_date,
        max(days.date) as last_date,
        max(days.typical_mw) as typical_mw
    from {{ ref('int_point_days') }} as days
    inner join points on days.series_key = points.series_key
    inner join calendar on days.date = calendar.date
    where days.limit_mw > cast('-infinity' as double)
    group by all
),

expected as (
    select
        new_groups.series_key,
        calendar.date,
        {{ interval_sum('service.typical_mw') }} as in_service_mw
    from service
    inner join calendar
        on
            service.season = calendar.season
            and service.year = calendar.year
            and calendar.date between service.first_date and service.last_date
    inner join new_groups
        on
            service.region_key = new_groups.region_key
            and (new_groups.series_kind = 'system' or service.area = new_groups.area)
    group by all
),

sums as (
    select
        new_groups.series_key,
        area_sums.starts_at,
        {% for column in ['delivered_mw', 'pv_mw', 'pv_capacity_mw', 'embedded_mw'] %}
            {{ interval_sum('area_sums.' ~ column) }} as {{ column }},
        {% endfor %}
        {{ interval_sum('area_sums.reporting_mw') }} as reporting_mw
    from area_sums
    inner join new_groups
        on
            area_sums.region_key = new_groups.region_key
            and (new_groups.series_kind = 'system' or area_sums.area = new_groups.area)
    group by all
),

estimated as (
    select
        sums.*,
        case
            when sums.reporting_mw >= settings.cleaning_min_sum_coverage * expected.in_service_mw
                then expected.in_service_mw / sums.reporting_mw
        end as scale
    from sums
    inner join
        expected
        on sums.series_key = expected.series_key and cast(sums.starts_at as date) = expected.date
    cross join settings
),

system_meters as (
    select
        new_groups.series_key,
        metered.starts_at,
        case when metered.mw <= coalesce(days.limit_mw, metered.mw) then metered.mw end as delivered_mw
    from {{ ref('int_half_hour_means') }} as metered
    inner join new_groups on metered.stream_key = new_groups.meter_key
    inner join {{ ref('int_cleaned_days') }} as days
        on metered.stream_key = days.stream_key and cast(metered.starts_at as date) = days.date
    where coalesce(days.fault, 'gap') = 'gap' and not (days.has_dropouts and metered.mw = 0)
),

combined as (
    select
        coalesce(system_meters.series_key, estimated.series_key) as series_key,
        coalesce(system_meters.starts_at, estimated.starts_at) as starts_at,
        system_meters.delivered_mw as metered_mw,
        estimated.delivered_mw * estimated.scale as sum_of_points_mw,
        coalesce(estimated.pv_mw * coalesce(estimated.scale, 1), 0) as pv_mw,
        coalesce(estimated.pv_capacity_mw * coalesce(estimated.scale, 1), 0) as pv_capacity_mw,
        coalesce(estimated.embedded_mw, 0) as embedded_mw
    from estimated
    full join system_meters
        on estimated.series_key = system_meters.series_key and estimated.starts_at = system_meters.starts_at
)

select
    combined.series_key,
    combined.starts_at,
    cast(combined.starts_at as date) as date,
    {{ half_hour('combined.starts_at') }} as half_hour,
    case when new_groups.meter_key is null then combined.sum_of_points_mw else combined.metered_mw end
        as delivered_mw,
    combined.sum_of_points_mw,
    combined.pv_mw,
    combined.pv_capacity_mw,
    coalesce(combined.pv_mw / nullif(combined.pv_capacity_mw, 0), 0) as pv_per_mw,
    combined.embedded_mw
from combined
inner join new_groups on combined.series_key = new_groups.series_key
