-- A limit is judged at POE10, or a reverse one at POE90. The earliest and latest years are when the top and
-- the bottom of the planning range pass it.
with ranges as (
    select
        *,
        'medium' as scenario
    from {{ ref('fct_planning_range') }}
),

years as (
    select
        *,
        max(demand_mva) filter (where poe = 50)
            over (partition by connection_point, season, year, scenario, limit_kind) as poe50_mva,
        demand_mva - limit_mva as excess_mva,
        hours_over + shoulder_hours_over as hours
    from {{ ref('fct_constraints') }}
    qualify poe = if(limit_kind = 'reverse', 90, 10)
),

-- Load in a year with no normal or firm limit.
unrated as (
    select distinct
        connection_point,
        season,
        scenario,
        true as is_unrated
    from {{ ref('fct_headroom') }} as headroom
    inner join {{ ref('fct_future_seasons') }} as futures using (connection_point, season, year, scenario)
    where not headroom.is_rated and futures.peak_mw > 0
),

outlooks as (
    select
        connection_point,
        season,
        scenario,
        years.limit_kind,
        min(year) filter (where years.excess_mva > 0) as first_year,
        min(year) filter (where years.poe50_mva > years.limit_mva) as first_poe50_year,
        min(year) filter (
            where years.limit_kind != 'reverse' and ranges.high_mw is not null
            and greatest(ranges.high_mw / years.power_factor, years.demand_mva) > years.limit_mva
        ) as earliest_year,
        min(year) filter (
            where years.limit_kind != 'reverse' and ranges.low_mw / years.power_factor > years.limit_mva
        ) as latest_year,
        coalesce(
            arg_min(years.limit_mva, year) filter (where years.excess_mva > 0), arg_max(years.limit_mva, year)
        ) as limit_mva,
        arg_min(years.excess_mva, year) filter (where years.excess_mva > 0) as first_excess_mva,
        arg_min(years.hours, year) filter (where years.excess_mva > 0) as first_hours_over,
        max(years.excess_mva) as highest_excess_mva,
        max(years.hours) as highest_hours_over,
        max(years.demand_mva / nullif(years.limit_mva, 0)) as highest_utilisation
    from years
    left join ranges using (connection_point, season, year, scenario)
    group by all
),

with_unrated as (
    select
        outlooks.*,
        unrated.is_unrated and outlooks.limit_kind != 'reverse' as is_unrated
    from outlooks
    left join unrated using (connection_point, season, scenario)
    union all by name
    select
        *,
        'normal' as limit_kind
    from unrated
    where (connection_point, season, scenario) not in (
        select (rated.connection_point, rated.season, rated.scenario) from outlooks as rated
        where rated.limit_kind != 'reverse'
    )
)

select
    connection_point,
    season,
    scenario,
    limit_kind,
    case when first_year is not null then 'over' when is_unrated then 'unrated' else 'within' end as status,
    first_year,
    first_poe50_year,
    earliest_year,
    latest_year,
    limit_mva,
    first_excess_mva,
    first_hours_over,
    highest_excess_mva,
    highest_hours_over,
    highest_utilisation
from with_unrated
