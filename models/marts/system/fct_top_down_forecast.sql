-- Our own top-down forecast, published even where a supplied one takes its place. Large loads are as
-- they last were, with direct customers' plans and the block loads that the model does not hold.
with origins as (
    select * from {{ ref('int_origins') }}
    where is_published
),

starts as (
    select * from {{ ref('int_large_load_history') }}
    where year = origin_year and is_live
),

points as (
    select * from {{ ref('int_published_forecast') }}
    where poe = 50
),

plans as (
    select
        points.region,
        points.season,
        points.year,
        points.scenario,
        points.diversity_factor * (points.unreconciled_mw - coalesce(starts.delivered_own_peak_mw, 0)) as mw
    from points
    left join starts using (series_id, season, origin_year)
    where points.is_direct_customer and points.is_submitted
    union all
    select
        points.region,
        points.season,
        points.year,
        points.scenario,
        points.diversity_factor * loads.beyond_model_mw as mw
    from points
    inner join {{ ref('int_added_loads') }} as loads using (series_id, season, year, scenario)
    where not points.is_retired
),

planned as (
    select
        * exclude (mw),
        {{ exact_sum('mw') }} as mw
    from plans
    group by all
)

select
    top_down.region,
    top_down.season,
    top_down.year,
    top_down.scenario,
    top_down.poe,
    top_down.model_name,
    top_down.scenario_basis,
    top_down.modelled_mw,
    top_down.large_loads_mw + coalesce(planned.mw, 0) as large_loads_mw,
    top_down.underlying_mw + coalesce(planned.mw, 0) as underlying_mw,
    case when own.is_top_down then own.own_mw + coalesce(planned.mw, 0) end as delivered_mw,
    top_down.lowest_model_mw,
    top_down.highest_model_mw
from {{ ref('int_top_down_forecast') }} as top_down
inner join origins using (season, origin_year)
left join {{ ref('int_own_system_forecast') }} as own using (region, season, origin_year, year, scenario, poe)
left join planned using (region, season, year, scenario)
where top_down.year > top_down.origin_year
