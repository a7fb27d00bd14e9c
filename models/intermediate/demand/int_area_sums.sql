-- Each batch's part of each area's demand, with the usual load of the points that reported.
{{ config(meta={'stored_as': 'batches'}) }}

with parts as (
    select
        series_key,
        min(series_key) over (partition by region_key, area) as part_key,
        region_key,
        area
    from {{ ref('int_series') }}
    where counts_in_system
),

half_hours as (
    select
        parts.part_key,
        days.date,
        days.typical_mw,
        days.pv_capacity_mw,
        days.embedded_mw is not null as has_generator,
        unnest(cast(range(48) as tinyint[])) as half_hour,
        unnest(days.delivered_mw) as delivered_mw,
        unnest(days.before_pv_mw) as before_pv_mw,
        unnest(days.embedded_mw) as embedded_mw
    from {{ ref('int_point_half_hours') }} as days
    inner join parts on days.series_key = parts.series_key
),

sums as (
    select
        part_key,
        date,
        half_hour,
        {{ interval_sum('delivered_mw') }} as delivered_mw,
        {{ interval_sum('before_pv_mw - delivered_mw') }} as pv_mw,
        {{ interval_sum('pv_capacity_mw') }} as pv_capacity_mw,
        {{ interval_sum('embedded_mw') }} as embedded_mw,
        {{ interval_sum('typical_mw') }} as reporting_mw
    from half_hours
    where delivered_mw is not null and not (has_generator and embedded_mw is null)
    group by all
)

select
    parts.region_key,
    parts.area,
    sums.* exclude (part_key)
from sums
inner join parts on sums.part_key = parts.series_key
