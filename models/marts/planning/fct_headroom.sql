-- New load must fit under the normal and firm limits at POE10, and new generation under the reverse limit at
-- POE90: at the point itself, and at each rated point above it.
with constraints as (
    select * from {{ ref('fct_constraints') }}
),

rooms as (
    select
        constraints.*,
        limit_kind = 'reverse' as is_generation,
        -- Generation first displaces the point's lowest load.
        greatest(
            if(
                is_generation,
                limit_mva * power_factor + futures.minimum_mw,
                (limit_mva - demand_mva) * power_factor
            ),
            0
        ) as room_mw
    from constraints
    inner join
        {{ ref('fct_future_seasons') }} as futures
        using (connection_point, season, year, scenario, poe)
    where poe = if(limit_kind = 'reverse', 90, 10)
),

lines as (
    select
        connection_point,
        unnest([connection_point] || ancestors) as limited_by,
        unnest(range(len(ancestors) + 1)) as steps_up
    from {{ ref('stg_network_levels') }}
),

tightest as (
    select
        lines.connection_point,
        rooms.season,
        rooms.year,
        rooms.scenario,
        rooms.is_generation,
        bool_or(lines.steps_up = 0) as is_rated,
        min(rooms.room_mw) as room_mw,
        arg_min(lines.limited_by, (rooms.room_mw, lines.steps_up)) as limited_by,
        arg_min(rooms.limit_kind, (rooms.room_mw, lines.steps_up, rooms.limit_kind)) as limit_kind
    from lines
    inner join rooms on lines.limited_by = rooms.connection_point
    group by all
),

unserved as (
    select
        constraints.connection_point,
        constraints.season,
        constraints.year,
        constraints.scenario,
        {{ exact_sum('(energy_over_mwh + shoulder_energy_over_mwh)'
            ~ ' * if(poe = 10, settings.limits_poe10_weight, 1 - settings.limits_poe10_weight)') }}
        * max(settings.limits_outage_share) as mwh
    from constraints
    cross join {{ ref('settings') }} as settings
    where constraints.limit_kind = 'firm' and constraints.poe in (10, 50)
    group by all
),

for_load as (
    select * from tightest
    where not is_generation
),

for_generation as (
    select * from tightest
    where is_generation and is_rated
)

select
    connection_point,
    season,
    year,
    scenario,
    coalesce(for_load.is_rated, false) as is_rated,
    if(for_load.is_rated, for_load.room_mw, null) as load_room_mw,
    if(for_load.is_rated, for_load.limited_by, null) as load_limited_by,
    if(for_load.is_rated, for_load.limit_kind, null) as load_limit_kind,
    for_generation.room_mw as generation_room_mw,
    for_generation.limited_by as generation_limited_by,
    unserved.mwh as expected_unserved_mwh
from {{ ref('fct_future_seasons') }} as futures
left join for_load using (connection_point, season, year, scenario)
left join for_generation using (connection_point, season, year, scenario)
left join unserved using (connection_point, season, year, scenario)
where futures.poe = 50
