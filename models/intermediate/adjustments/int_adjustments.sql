-- The adjustments of a region, an area or a parent are shared among its live points: by residential customers
-- for appliances, vehicles, heat pumps and batteries, and by customers for the rest. The highest level that
-- is covered takes the whole, and passes it up to the system. A point that is yet to be built has only its
-- own, and one that has retired has none.
with paths as (
    select * from {{ ref('int_adjustment_paths') }}
),

live as (
    select
        series_id,
        'peak' as purpose,
        season,
        origin_year
    from {{ ref('int_live_points') }}
    union all
    select
        'point:' || spans.connection_point as series_id,
        'energy' as purpose,
        unnest(['summer', 'winter']) as season,
        regions.year as origin_year
    from {{ ref('int_service_spans') }} as spans
    inner join {{ ref('int_energy_regions') }} as regions using (region)
    cross join {{ ref('int_study_end') }} as study_end
    cross join {{ ref('settings') }} as settings
    where spans.last_load_on > study_end.ends_on - settings.cleaning_retired_after_days
),

owned as (
    select
        'point:' || connection_point as series_id,
        region,
        connection_point,
        list_transform(suppliers, lambda name: 'point:' || name) as supplier_ids,
        unnest(
            list_transform([connection_point] || ancestors, lambda name: 'point:' || name)
            || ['area:' || region || '/' || area, 'system:' || region]
        ) as owner_id
    from {{ ref('stg_connection_points') }}
),

covered as (
    select
        *,
        not list_has_any(supplier_ids, list(series_id) over (partition by owner_id)) as is_highest
    from owned
    semi join paths using (owner_id)
),

weighted as (
    select
        paths.*,
        covered.series_id,
        covered.region,
        covered.supplier_ids,
        covered.is_highest,
        case
            when paths.kind in ('energy_efficiency', 'demand_management', 'embedded_generation', 'other')
                then weights.customer_weight
            else weights.residential_weight
        end as weight
    from paths
    inner join covered using (owner_id)
    inner join {{ ref('int_adjustment_years') }} as years using (region, purpose, season, origin_year, year)
    inner join {{ ref('int_service_spans') }} as spans using (connection_point, region)
    inner join {{ ref('int_sharing_weights') }} as weights using (connection_point, region)
    left join live using (series_id, purpose, season, origin_year)
    where
        coalesce(spans.retired_on > years.middle_on, true)
        and (
            live.series_id is not null or (spans.last_load_on is null and paths.owner_id = covered.series_id)
        )
),

shared as (
    select
        *,
        cast(sum(cast(if(is_highest, weight, 0) as decimal(38, 12))) over owners as double) as total_weight,
        change_mw * case
            when total_weight > 0 then least(weight / total_weight, 1)
            when is_highest then 1 / count_if(is_highest) over owners
            else 0
        end as mw
    from weighted
    window owners as (partition by owner_id, kind, purpose, season, scenario, year)
),

reaching as (
    select
        * exclude (series_id),
        unnest([series_id] || if(is_highest, supplier_ids || ['system:' || region], [])) as series_id
    from shared
)

select
    series_id,
    size,
    purpose,
    season,
    origin_year,
    scenario,
    year,
    {{ exact_sum('mw') }} as mw
from reaching
group by all
