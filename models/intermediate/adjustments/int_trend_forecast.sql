-- Each trend becomes delivered demand: block loads and transfers go on, and what was added back to history
-- comes off. A peak is never below zero. `added_mw` is the part that the system forecast does not hold.
with points as (
    select * from {{ ref('int_service_spans') }}
),

years as (
    select * from {{ ref('int_forecast_years') }}
),

trends as (
    select
        *,
        arg_min(baseline_mw, year)
            over (partition by series_id, season, origin_year, trend_method, is_applied, poe)
            as start_mw
    from {{ ref('int_baseline') }}
),

baselines as (
    select * from trends
    union all by name
    select
        new_points.*,
        'new_point' as trend_method,
        true as is_applied,
        years.year,
        unnest([10, 50, 90]) as poe,
        new_points.start_mw as baseline_mw
    from {{ ref('int_new_points') }} as new_points
    inner join years using (season, origin_year)
),

dated as (
    select
        baselines.*,
        points.connection_point,
        points.region,
        points.counts_in_system,
        years.is_published,
        coalesce(years.is_published and points.retired_on <= years.middle_on, false) as is_retired
    from baselines
    inner join years using (season, origin_year, year)
    inner join points on baselines.series_id = 'point:' || points.connection_point
    where years.horizon > 0
),

totals as (
    select
        dated.*,
        steps.* exclude (series_id, season, origin_year, year, poe, steps_mw),
        dated.baseline_mw + steps.steps_mw as total_mw
    from dated
    inner join {{ ref('int_forecast_steps') }} as steps using (series_id, season, origin_year, year, poe)
)

select
    * exclude (total_mw, added_mw),
    case when is_retired then 0 else greatest(total_mw, 0) end as unreconciled_mw,
    unreconciled_mw - total_mw as zero_limit_mw,
    unreconciled_mw - if(is_retired, 0, greatest(total_mw - added_mw, 0)) as added_mw
from totals
