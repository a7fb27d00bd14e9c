-- All that turns a point's metered half hours into underlying demand and changes only from day to day:
-- the cleaning verdict, PV capacity, and how clear the sky was.
{{ config(meta={'stored_as': 'batches'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

lines as (
    select * from {{ ref('int_pv_capacity_lines') }}
),

points as (
    select * from {{ ref('int_series') }}
    where series_kind = 'point'
),

generators as (
    select
        stream_key,
        min(date) as first_date,
        max(date) as last_date
    from {{ ref('int_stream_days') }}
    where role = 'embedded'
    group by stream_key
),

days as (
    select
        points.series_key,
        points.series_id,
        points.site_id,
        points.solar_station,
        points.embedded_key,
        points.own_pv_key,
        points.regional_pv_key,
        cleaned.*
    from {{ ref('int_cleaned_days') }} as cleaned
    inner join points on points.meter_key = cleaned.stream_key
)

select
    days.series_key,
    days.date,
    days.typical_mw,
    days.has_dropouts,
    days.stream_key as meter_key,
    days.embedded_key,
    days.own_pv_key,
    days.regional_pv_key,
    days.site_id,
    case
        when days.fault != 'gap' then cast('-infinity' as double)
        else coalesce(days.limit_mw, cast('infinity' as double))
    end as limit_mw,
    {{ capacity_on('lines', 'days.date') }} as pv_capacity_mw,
    least(
        coalesce(solar.solar_mj_m2 / nullif(clear_days.day_exposure_mj_m2, 0), settings.pv_typical_clearness),
        1
    ) as clearness,
    coalesce(days.date between generators.first_date and generators.last_date, false) as has_generator
from days
asof left join lines on days.series_id = lines.owner_id and days.date >= lines.from_date
left join
    {{ ref('int_solar_days') }} as solar
    on days.solar_station = solar.station and days.date = solar.date
left join {{ ref('int_clear_sky') }} as clear_days
    on days.site_id = clear_days.site_id and dayofyear(days.date) = clear_days.day_of_year
left join generators on days.embedded_key = generators.stream_key
cross join settings
