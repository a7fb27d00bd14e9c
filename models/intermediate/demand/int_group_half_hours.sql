-- An area is the sum of its points, and so is a system with no meter of its own. Where a few points in
-- service are missing, the sum is scaled up by their usual share; where many are, it stays missing.
{% set quantities = ['delivered_mw', 'pv_mw', 'pv_capacity_mw', 'embedded_mw', 'reporting_mw'] %}
{% set lists = ['delivered_mw', 'sum_of_points_mw', 'before_pv_mw', 'pv_per_mw', 'embedded_mw'] %}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

wholes as (
    select * from {{ ref('int_series') }}
    where series_kind != 'point'
),

areas as (
    select distinct
        region_key,
        area
    from {{ ref('int_series') }}
    where counts_in_system
),

members as (
    select
        areas.*,
        wholes.series_key
    from areas
    inner join wholes
        on
            areas.region_key = wholes.region_key
            and (wholes.series_kind = 'system' or areas.area = wholes.area)
),

-- Most points share their stretches, so those are added up before they are spread into days.
stretches as (
    select
        members.series_key,
        service.first_date,
        service.last_date,
        {{ interval_sum('service.typical_mw') }} as typical_mw
    from {{ ref('int_service_stretches') }} as service
    inner join
        members
        on service.region_key = members.region_key and service.area is not distinct from members.area
    group by all
),

stretch_days as (
    select
        *,
        first_date + cast(unnest(range(last_date - first_date + 1)) as integer) as date
    from stretches
),

expected as (
    select
        series_key,
        date,
        {{ interval_sum('typical_mw') }} as in_service_mw
    from stretch_days
    group by all
),

sums as (
    select
        members.series_key,
        parts.date,
        {% for column in quantities %}
            {{ interval_sum('parts.' ~ column) }} as {{ column }},
        {% endfor %}
        parts.half_hour
    from {{ ref('int_area_sums') }} as parts
    inner join
        members
        on parts.region_key = members.region_key and parts.area is not distinct from members.area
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
    inner join expected using (series_key, date)
    cross join settings
),

system_readings as (
    select
        wholes.series_key,
        days.date,
        days.limit_mw,
        days.has_dropouts,
        unnest(cast(range(48) as integer[])) as half_hour,
        unnest(metered.readings_mw) as mw
    from {{ ref('int_stream_days') }} as metered
    inner join wholes on metered.stream_key = wholes.meter_key
    inner join {{ ref('int_cleaned_days') }} as days using (stream_key, date)
    where metered.role = 'system' and coalesce(days.fault, 'gap') = 'gap'
),

system_meters as (
    select * from system_readings
    where mw <= coalesce(limit_mw, mw) and not (has_dropouts and mw = 0)
),

combined as (
    select
        series_key,
        date,
        half_hour,
        system_meters.mw as metered_mw,
        estimated.delivered_mw * estimated.scale as sum_of_points_mw,
        coalesce(estimated.pv_mw * coalesce(estimated.scale, 1), 0) as pv_mw,
        coalesce(estimated.pv_capacity_mw * coalesce(estimated.scale, 1), 0) as pv_capacity_mw,
        coalesce(estimated.embedded_mw, 0) as embedded_mw
    from estimated
    full join system_meters using (series_key, date, half_hour)
),

half_hours as (
    select
        wholes.batch,
        combined.*,
        if(wholes.meter_key is null, combined.sum_of_points_mw, combined.metered_mw) as delivered_mw,
        delivered_mw + combined.pv_mw as before_pv_mw,
        coalesce(combined.pv_mw / nullif(combined.pv_capacity_mw, 0), 0) as pv_per_mw
    from combined
    inner join wholes on combined.series_key = wholes.series_key
    where delivered_mw is not null
),

days as (
    select
        batch,
        series_key,
        date,
        max(pv_capacity_mw) as pv_capacity_mw,
        {% for column in lists %}
            list({{ column }}) as {{ column }},
        {% endfor %}
        list(cast(half_hour as tinyint)) as half_hours
    from half_hours
    group by all
)

select
    batch,
    series_key,
    date,
    {% for column in lists %}
        {{ day_list(column, 'half_hours') }} as {{ column }},
    {% endfor %}
    pv_capacity_mw
from days
