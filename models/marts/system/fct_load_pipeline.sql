-- Each block load that is still to come or to go, from what was requested to what is counted. A load that the
-- system forecast is wrongly taken to hold shows as a fall in the scaling factor as it arrives.
with settings as (
    select * from {{ ref('settings') }}
),

points as (
    select * from {{ ref('int_published_forecast') }}
    where poe = 50 and counts_in_system
),

loads as (
    select
        loads.*,
        if(points.is_submitted or points.is_retired, 0, loads.change_mw - loads.added_mw)
        * coalesce(points.diversity_factor, 0) as absorbed_mw
    from {{ ref('int_added_loads') }} as loads
    left join points using (series_id, season, year, scenario)
),

scalable as (
    select
        region,
        season,
        year,
        scenario,
        max(scaling_factor)
        / nullif(lag(max(scaling_factor), 1, 1) over (partition by region, season, scenario order by year), 0)
        - 1 as factor_change,
        {{ exact_sum('(unreconciled_mw - added_mw) * diversity_factor') }} as mw
    from points
    where is_reconciled and not (is_direct_customer and is_submitted)
    group by region, season, year, scenario
    having count(*) > 1
),

arrivals as (
    select
        loads.*,
        scalable.factor_change,
        greatest(loads.absorbed_mw - lag(loads.absorbed_mw, 1, 0) over years, 0)
        / nullif(scalable.mw, 0) as share
    from loads
    left join scalable using (region, season, year, scenario)
    window years as (partition by loads.source_file, loads.source_line, season, scenario order by year)
),

-- A load answers for no more than its own size, but the small loads of one year answer together.
answerable as (
    select
        arrivals.*,
        case
            when arrivals.share > settings.system_validation_tolerance then arrivals.share
            when arrivals.share > 0
                then
                    sum(cast(arrivals.share as decimal(38, 12)))
                    filter (where arrivals.share <= settings.system_validation_tolerance)
                        over (partition by arrivals.region, arrivals.season, arrivals.year, arrivals.scenario)
        end as answers_for
    from arrivals
    cross join settings
),

effects as (
    select
        *,
        product(1 - answers_for) over years - 1 as greatest_fall,
        product(1 + least(greatest(factor_change, -answers_for), 0))
        filter (where answers_for is not null) over years - 1 as neighbour_change
    from answerable
    window years as (partition by source_file, source_line, season, scenario order by year)
),

register as (
    select distinct
        source_file,
        source_line,
        connection_point,
        description,
        stage,
        has_slipped,
        stated_start_date,
        in_system_forecast
    from {{ ref('int_block_load_steps') }}
)

select
    loads.source_file,
    cast(loads.source_line as integer) as source_line,
    register.connection_point,
    loads.region,
    register.description,
    register.stage,
    register.has_slipped,
    loads.season,
    loads.year,
    loads.scenario,
    loads.requested_mw,
    loads.counted_mw,
    loads.added_mw,
    if(loads.reason = 'stated', register.in_system_forecast, bool_and(loads.added_mw = 0) over scenario_years)
        as in_system_forecast,
    loads.reason,
    loads.neighbour_change,
    coalesce(
        loads.absorbed_mw > 0
        and loads.neighbour_change < least(-settings.system_validation_tolerance, loads.greatest_fall / 2),
        false
    ) as lowers_neighbours
from effects as loads
inner join register using (source_file, source_line)
cross join settings
window
    scenario_years as (partition by loads.source_file, loads.source_line, loads.season, loads.scenario),
    all_years as (partition by loads.source_file, loads.source_line, loads.season)
qualify bool_or(loads.change_mw != 0 or (loads.requested_mw != 0 and loads.counted_mw = 0)) over all_years
