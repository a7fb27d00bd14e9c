-- Submissions, point by point. Past its last year a distributor's moves as our own forecast does. One that
-- steps up with a load that is added to the system forecast holds that load, which is set aside so that it
-- counts once. An area's figure, less its points' own submissions, is shared among its other points.
with paths as (
    select * from {{ ref('int_customer_paths') }}
),

generation_at_start as (
    select * from {{ ref('int_peak_effects') }}
    where year = origin_year and scenario = 'medium' and poe = 50
),

points as (
    select
        own.series_id,
        if(series.counts_in_system, 'area:' || series.region || '/' || series.area, null) as area_id,
        own.season,
        own.origin_year,
        own.year,
        own.unreconciled_mw - own.added_mw as own_mw,
        own.added_mw,
        own.block_loads_mw + own.transfers_mw - own.added_mw as network_mw,
        own.start_mw
        + coalesce(generation.pv_mw + generation.embedded_generation_mw, 0) as corrected_start_mw,
        diversity.diversity_factor,
        coalesce(large_loads.is_direct_customer, false) as is_direct_customer
    from {{ ref('int_trend_forecast') }} as own
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('int_future_diversity') }} as diversity using (series_id, season, origin_year, year)
    left join generation_at_start as generation using (series_id, season, origin_year)
    left join {{ ref('int_large_load_points') }} as large_loads using (connection_point)
    where
        own.is_published
        and own.is_applied
        and own.scenario = 'medium'
        and own.poe = 50
        and not own.is_retired
),

-- `weight` brings a point's own peak to that of its owner: itself, or its area.
covered as (
    select
        *,
        series_id as owner_id,
        1 as weight
    from points
    union all
    select
        points.*,
        points.area_id as owner_id,
        points.diversity_factor / nullif(areas.diversity_factor, 0) as weight
    from points
    inner join {{ ref('int_diversity_factors') }} as areas
        on points.area_id = areas.series_id and points.season = areas.season
    where points.origin_year = areas.origin_year and not points.is_direct_customer
),

ours as (
    select
        owner_id as series_id,
        season,
        year,
        {{ exact_sum('own_mw * weight') }} as own_mw,
        {{ exact_sum('added_mw * weight') }} as added_mw,
        {{ exact_sum('network_mw * weight') }} as network_mw
    from covered
    group by all
),

before_loads as (
    select
        *,
        bool_and(added_mw = 0) over (partition by series_id, season order by year) as is_before
    from ours
),

-- The step is measured from the year before any load is added to the year in which most is.
holders as (
    select
        series_id,
        season,
        arg_max(paths.own_peak_mw - ours.own_mw, (abs(ours.added_mw), -year))
        - coalesce(arg_max(paths.own_peak_mw - ours.own_mw, year) filter (where ours.is_before), 0)
            as step_mw,
        arg_max(ours.added_mw, (abs(ours.added_mw), -year)) as most_added_mw
    from paths
    inner join before_loads as ours using (series_id, season, year)
    where year <= paths.last_stated_year
    group by series_id, season
    having step_mw / nullif(most_added_mw, 0) >= 0.5
),

owners as (
    select
        paths.series_id as owner_id,
        paths.season,
        paths.year,
        if(holders.step_mw is null, 0, coalesce(at_last_year.added_mw, 0)) as held_mw,
        paths.own_peak_mw - held_mw
        + if(paths.is_direct_customer, 0, coalesce(ours.own_mw - at_last_year.own_mw, 0)) as submitted_mw,
        -- A figure that was run back to the origin still holds the changes registered for its own year.
        paths.implied_start_mw
        - coalesce(at_first_year.network_mw + if(holders.step_mw is null, 0, at_first_year.added_mw), 0)
            as submitted_start_mw
    from paths
    inner join ours using (series_id, season, year)
    left join holders using (series_id, season)
    left join ours as at_first_year
        on
            paths.series_id = at_first_year.series_id
            and paths.season = at_first_year.season
            and paths.first_stated_year = at_first_year.year
    left join ours as at_last_year
        on
            paths.series_id = at_last_year.series_id
            and paths.season = at_last_year.season
            and least(paths.year, paths.last_stated_year) = at_last_year.year
),

members as (
    select
        covered.*,
        owners.* exclude (owner_id, season, year),
        own.submitted_mw as point_mw,
        own.submitted_start_mw as point_start_mw
    from covered
    inner join owners using (owner_id, season, year)
    left join owners as own
        on covered.series_id = own.owner_id and covered.season = own.season and covered.year = own.year
),

area_ratios as (
    select
        owner_id,
        season,
        year,
        (max(submitted_mw) - {{ exact_sum('coalesce(point_mw, 0) * weight') }})
        / nullif({{ exact_sum('if(point_mw is null, own_mw, 0) * weight') }}, 0) as ratio,
        (max(submitted_start_mw) - {{ exact_sum('coalesce(point_start_mw, 0) * weight') }})
        / nullif({{ exact_sum('if(point_mw is null, corrected_start_mw, 0) * weight') }}, 0) as start_ratio
    from members
    where owner_id != series_id
    group by all
)

select
    members.series_id,
    members.owner_id,
    members.season,
    members.origin_year,
    members.year,
    members.is_direct_customer,
    members.diversity_factor,
    members.corrected_start_mw,
    coalesce(members.point_mw, members.own_mw * area_ratios.ratio) as submitted_mw,
    coalesce(members.point_start_mw, members.corrected_start_mw * area_ratios.start_ratio)
        as submitted_start_mw,
    if(members.point_mw is null and members.held_mw != 0, members.added_mw, members.held_mw) as held_mw
from members
left join area_ratios using (owner_id, season, year)
where members.owner_id = members.series_id or (members.point_mw is null and area_ratios.ratio is not null)
