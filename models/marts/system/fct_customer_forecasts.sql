-- Each customer's forecast from submission to use. A change from the previous submission is measured on the
-- customers and years that both have.
with settings as (
    select * from {{ ref('settings') }}
),

submissions as (
    select * from {{ ref('int_customer_submissions') }}
    where year > origin_year
),

changes as (
    select
        series_id as owner_id,
        season,
        year,
        {{ exact_sum('latest.own_peak_mw') }} as latest_mw,
        {{ exact_sum('previous.own_peak_mw') }} as previous_mw
    from submissions as latest
    inner join submissions as previous using (series_id, customer, season, year, scenario, poe)
    where latest.recency = 1 and previous.recency = 2 and latest.scenario = 'medium' and latest.poe = 50
    group by all
),

used as (
    select
        bottom_up.*,
        forecast.scaling_factor,
        forecast.non_coincident_mw,
        forecast.added_mw
    from {{ ref('int_bottom_up') }} as bottom_up
    inner join {{ ref('int_published_forecast') }} as forecast using (series_id, season, year)
    where forecast.scenario = 'medium' and forecast.poe = 50
),

-- Listed too: what was submitted and could not be used.
unused as (
    select distinct
        series_id,
        series_id as owner_id,
        season,
        year
    from {{ ref('int_customer_submissions') }}
    anti join used using (series_id, season)
    where recency = 1 and connection_point is not null
),

listed as (
    select * from used
    union all by name
    select * from unused
)

select
    series.name as connection_point,
    series.region,
    listed.season,
    listed.year,
    case
        when listed.aligned_mw is not null and listed.year > paths.last_stated_year then 'extended'
        when listed.aligned_mw is not null then 'used'
        when paths.own_peak_mw is null or listed.year = paths.origin_year then 'no_medium_poe50_in_horizon'
        else 'point_not_forecast'
    end as status,
    paths.is_direct_customer,
    listed.submitted_mw + listed.held_mw as submitted_mw,
    if(listed.owner_id = listed.series_id, changes.previous_mw, null) as previous_mw,
    changes.latest_mw / nullif(changes.previous_mw, 0) - 1 as change,
    coalesce(
        abs(changes.latest_mw - changes.previous_mw)
        > settings.system_submission_change * abs(changes.previous_mw),
        false
    ) as is_large_change,
    listed.alignment_factor,
    if(listed.is_direct_customer, 1, listed.scaling_factor) as trim_factor,
    listed.non_coincident_mw as trimmed_mw,
    listed.diversity_factor,
    listed.own_forecast_mw,
    if(listed.owner_id = listed.series_id, null, series.area) as shared_from_area,
    listed.held_mw,
    listed.added_mw
from listed
inner join {{ ref('int_series') }} as series using (series_id)
left join changes using (owner_id, season, year)
left join {{ ref('int_customer_paths') }} as paths
    on listed.owner_id = paths.series_id and listed.season = paths.season and listed.year = paths.year
cross join settings
