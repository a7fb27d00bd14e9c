with points as (
    select * from {{ ref('stg_network_levels') }}
),

capacity_sources as (
    select
        owner_id,
        min(capacity_source) as capacity_source
    from {{ ref('int_pv_capacity_stated') }}
    group by owner_id
)

select
    points.connection_point,
    points.region,
    points.area,
    points.load_class,
    cast(points.latitude as double) as latitude,
    cast(points.longitude as double) as longitude,
    cast(points.customers as double) as customers,
    cast(points.residential_customers as double) as residential_customers,
    points.rating_mva,
    spans.first_load_on,
    spans.last_load_on,
    points.retired_on,
    case
        when series.own_pv_key is not null then 'own_measured'
        when series.site_id is null then null
        when series.regional_pv_key is not null then 'regional'
        when sites.has_coordinates then 'modelled'
        else 'modelled_without_coordinates'
    end as pv_trace,
    coalesce(capacity_sources.capacity_source, if(series.site_id is null, null, 'sum_of_children'))
        as pv_capacity_source,
    series.embedded_key is not null as has_embedded_generation,
    points.parent,
    points.is_summed,
    points.counts_in_system
from points
left join {{ ref('int_service_spans') }} as spans on points.connection_point = spans.connection_point
left join {{ ref('int_series') }} as series on series.series_id = 'point:' || points.connection_point
left join {{ ref('int_pv_sites') }} as sites on points.connection_point = sites.connection_point
left join capacity_sources on series.series_id = capacity_sources.owner_id
