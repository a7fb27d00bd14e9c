-- History already holds what has been done so far, so only the change counts: for efficiency, the departure
-- from its own historical straight line; for the rest, the change since the origin, which is negative in the
-- past. Between stated years a figure is interpolated, and after the last it is held. Before the first,
-- history is left as it is. A scenario with no figures takes medium's.
with years as (
    select * from {{ ref('int_adjustment_years') }}
),

applicable as (
    select
        sizes.* exclude (scenario),
        origins.purpose,
        origins.origin_year,
        scenarios.scenario
    from {{ ref('int_adjustment_sizes') }} as sizes
    inner join years as origins
        on
            sizes.region = origins.region
            and sizes.season = origins.season
            and origins.year = origins.origin_year
    cross join (values ('low'), ('medium'), ('high')) as scenarios (scenario)
    qualify
        sizes.scenario is null
        or sizes.scenario = scenarios.scenario
        or (
            sizes.scenario = 'medium'
            and not bool_or(sizes.scenario is not distinct from scenarios.scenario) over (
                partition by
                    sizes.owner_id, sizes.kind, origins.purpose, sizes.season, scenarios.scenario,
                    sizes.year > origins.origin_year
            )
        )
),

stated as (
    select
        * exclude (mw),
        {{ exact_sum('mw') }} as mw
    from applicable
    group by all
),

segments as (
    select
        *,
        (lead(mw) over path - mw) / (lead(year) over path - year) as mw_per_year,
        regr_slope(mw, year) filter (where year <= origin_year) over whole as trend_mw_per_year,
        avg(mw) filter (where year <= origin_year) over whole as mean_mw,
        avg(year) filter (where year <= origin_year) over whole as mean_year,
        min(year) over whole as first_year,
        max(year) over whole as last_year
    from stated
    window
        path as (partition by owner_id, kind, purpose, season, scenario order by year),
        whole as (path rows between unbounded preceding and unbounded following)
),

paths as (
    select
        segments.*,
        years.year as wanted_year,
        segments.mw + coalesce(segments.mw_per_year, 0) * greatest(years.year - segments.year, 0) as level_mw,
        coalesce(segments.mean_mw, 0)
        + case
            when isfinite(segments.trend_mw_per_year)
                then segments.trend_mw_per_year * (least(years.year, segments.last_year) - segments.mean_year)
            else 0
        end as trend_mw
    from segments
    inner join years using (region, purpose, season)
    where
        segments.year <= years.year
        or (segments.year = segments.first_year and segments.year <= segments.origin_year)
    qualify
        segments.year = max(segments.year) over (
            partition by segments.owner_id, segments.kind, purpose, season, segments.scenario, years.year
        )
),

changes as (
    select
        *,
        max(level_mw) filter (where wanted_year = origin_year)
            over (partition by owner_id, kind, purpose, season, scenario) as origin_mw
    from paths
)

select
    owner_id,
    kind,
    size,
    purpose,
    season,
    origin_year,
    scenario,
    wanted_year as year,
    case
        when size != 'efficiency_mw' then level_mw - coalesce(origin_mw, 0)
        when last_year > origin_year and wanted_year > origin_year then level_mw - trend_mw
        else 0
    end as change_mw
from changes
where change_mw != 0 and (wanted_year > origin_year or scenario = 'medium')
