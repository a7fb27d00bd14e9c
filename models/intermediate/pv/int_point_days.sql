-- All that turns a point's metered half hours into underlying demand and changes only from day to day:
-- the cleaning verdict, PV capacity, and how clear the sky was.

with settings as (
    select * from {{ ref('settings') }}
),

lines as (
    select * from {{ ref('int_pv_capacity_lines') }}
),

points as (
    select * from {{ ref('int_series') }}
    where series_kind = 'point'
),

clear_days as (
    select * from {{ ref('int_clear_sky') }}
    where half_hour = 0
),

generators as (
    select
        stream_key,
        cast(min(starts_at) as date) as first_date,
        cast(max(starts_at) as date) as last_date
    from {{ ref('int_half_hour_means') }}
    where is_generation
    group by stream_key
),

days as (
    select
        points.series_key,
        points.series_id,
        points.site_id,
        points.solar_station,
        points.embedded_key,
        cleaned.*
    from points
    inner join {{ ref('int_cleaned_days') }} as cleaned on points.meter_key = cleaned.stream_key
)

select
    days.series_key,
    days.date,
    days.typical_mw,
    days.has_dropouts,
    clear_days.sky_id as sky_day_id,
    case
        when days.fault != 'gap' then cast('-infinity' as double)
        else coalesce(days.limit_mw, cast('infinity' as double))
    end as limit_mw,
    {{ capacity_on('lines', 'days.date') }} as pv_capacity_mw,
    least(
        coalesce(solar.solar_mj_m2 / nullif(clear_days.day_exposure_mj_m2, 0), settings.pv_typical_clearness),
        1
    )
        as clearness,
    coalesce(days.date between generators.first_date and generators.last_date, false) as has_generator
from days
asof left join lines on days.series_id = lines.owner_id and days.date >= lines.from_date
left join
    {{ ref('int_solar_days') }} as solar
    on days.solar_station = solar.station and days.date = solar.date
left join clear_days on days.site_id = clear_days.site_id and dayofyear(days.date) = clear_days.day_of_year
left join generators on days.embedded_key = generators.stream_key
cross join settings
