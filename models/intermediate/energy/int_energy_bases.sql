-- A live point's energy grows from its complete year nearest the region's base year, or failing that its
-- best-metered part year. A point that only the registers or a customer foresee starts from nothing.
with settings as (
    select * from {{ ref('settings') }}
),

regions as (
    select * from {{ ref('int_energy_regions') }}
),

planned as (
    select series_id from {{ ref('int_network_changes') }}
    union
    select 'point:' || connection_point as series_id from {{ ref('stg_customer_energy') }}
    union
    select series_id from {{ ref('int_customer_paths') }}
    where is_direct_customer
),

points as (
    select
        series.*,
        spans.retired_on,
        spans.last_load_on is null as is_new
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_service_spans') }} as spans
        on series.series_kind = 'point' and series.name = spans.connection_point
    cross join {{ ref('int_study_end') }} as study_end
    cross join settings
    where
        coalesce(spans.retired_on > study_end.ends_on, true)
        and coalesce(
            spans.last_load_on > study_end.ends_on - settings.cleaning_retired_after_days,
            series.series_id in (select planned.series_id from planned)
        )
),

years as (
    select annual.*
    from {{ ref('int_annual_energy') }} as annual
    inner join points on annual.series_id = points.series_id
    inner join regions on points.region = regions.region
    inner join settings on annual.metered_days >= settings.energy_min_base_days
    qualify
        row_number() over (
            partition by annual.series_id
            order by
                case when annual.is_complete then 2 else annual.coverage end desc,
                abs(annual.year - regions.year) asc,
                annual.year desc
        ) = 1
)

select
    points.series_id,
    points.name as connection_point,
    points.region,
    points.area,
    coalesce('area:' || points.region || '/' || points.area, points.series_id) as group_id,
    points.retired_on,
    points.counts_in_system,
    register.suppliers[-1] as top_supplier,
    register.summed_in,
    large_loads.connection_point is not null as is_large_load,
    years.year as base_year,
    years.first_on as base_first_on,
    years.last_on as base_last_on,
    years.is_complete as is_base_complete,
    coalesce(case when regions.is_by_sector then years.delivered_gwh else years.underlying_gwh end, 0)
        as base_gwh,
    coalesce(years.delivered_gwh, 0) as delivered_gwh,
    coalesce(years.native_gwh - years.delivered_gwh, 0) as embedded_gwh,
    coalesce(years.underlying_gwh - years.native_gwh, 0) as pv_gwh,
    years.pv_capacity_mw,
    case
        when
            years.delivered_gwh > 0 and years.peak_mw > 0
            then years.delivered_gwh * 1000 / years.hours / years.peak_mw
        else settings.energy_new_load_factor
    end as load_factor
from points
inner join regions on points.region = regions.region
inner join {{ ref('stg_connection_points') }} as register on points.name = register.connection_point
left join {{ ref('int_large_load_points') }} as large_loads on points.name = large_loads.connection_point
left join years on points.series_id = years.series_id
cross join settings
where years.year is not null or points.is_new
