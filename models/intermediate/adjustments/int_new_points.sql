-- A point with no trend in a season is still forecast if load is planned for it, unless it has retired.
-- It starts from whatever it has metered at other times beyond its registered loads, usually nothing.
-- One that is known to be idle in the season starts from zero.
{{ config(meta={'stored_as': 'view'}) }}

with points as (
    select
        *,
        'point:' || connection_point as series_id
    from {{ ref('int_service_spans') }}
),

expected_loads as (
    select
        series_id,
        season,
        origin_year
    from {{ ref('int_future_network') }}
    where block_loads_mw + transfers_mw > 0
    union
    select
        series_id,
        season,
        origin_year
    from {{ ref('int_customer_paths') }}
),

new_points as (
    select
        expected_loads.*,
        live.is_idle
    from expected_loads
    inner join points using (series_id)
    left join {{ ref('int_live_points') }} as live using (series_id, season, origin_year)
    anti join {{ ref('int_baseline') }} using (series_id, season, origin_year)
    where points.last_load_on is null or live.series_id is not null
),

metered as (
    select
        series_id,
        max(delivered_peak_mw) as mw
    from {{ ref('int_daily_demand') }}
    where is_usable and series_id in (select new_points.series_id from new_points)
    group by series_id
),

registered as (
    select
        changes.series_id,
        {{ exact_sum('changes.expected_mw') }} as mw
    from {{ ref('int_network_changes') }} as changes
    inner join points using (series_id)
    where changes.is_in_history and changes.mw > 0 and changes.start_date <= points.last_load_on
    group by all
)

select
    new_points.* exclude (is_idle),
    if(new_points.is_idle, 0, greatest(coalesce(metered.mw, 0) - coalesce(registered.mw, 0), 0)) as start_mw
from new_points
left join metered using (series_id)
left join registered using (series_id)
