-- Block loads and transfers as signed changes to series. A transfer is two opposite changes, so it keeps
-- the total; it reaches a parent, an area or a system only when it crosses the boundary. Block loads are part
-- of a system's own growth, so they change only their point and the meters above it. A block load has a row
-- for each step of its ramp.
with lines as (
    select
        points.connection_point,
        list_transform([points.connection_point] || points.suppliers, lambda name: 'point:' || name)
            as point_ids,
        point_ids || ['area:' || tops.region || '/' || tops.area, 'system:' || tops.region] as series_ids
    from {{ ref('stg_connection_points') }} as points
    inner join {{ ref('stg_connection_points') }} as tops
        on coalesce(points.suppliers[-1], points.connection_point) = tops.connection_point
),

transfer_ends as (
    select
        from_point as connection_point,
        to_point as other_point,
        -mw as mw,
        * exclude (from_point, to_point, mw)
    from {{ ref('stg_transfers') }}
    union all
    select
        to_point as connection_point,
        from_point as other_point,
        mw,
        * exclude (from_point, to_point, mw)
    from {{ ref('stg_transfers') }}
),

changes as (
    select
        unnest(lines.point_ids) as series_id,
        'block_load' as kind,
        loads.*
    from {{ ref('int_block_load_steps') }} as loads
    inner join lines on loads.connection_point = lines.connection_point
    union all by name
    select
        unnest(
            list_filter(own.series_ids, lambda id: id is not null and not list_contains(other.series_ids, id))
        ) as series_id,
        'transfer' as kind,
        transfer_ends.*
    from transfer_ends
    inner join lines as own on transfer_ends.connection_point = own.connection_point
    inner join lines as other on transfer_ends.other_point = other.connection_point
)

select
    series_id,
    kind,
    connection_point,
    other_point,
    start_date,
    coalesce(end_date, date '9999-12-31') as end_date,
    season,
    scenario,
    mw,
    coalesce(probability, 1) as probability,
    coalesce(weight, 1) as weight,
    mw * coalesce(weight, 1) as expected_mw,
    coalesce(scenario, 'medium') = 'medium' as is_in_history,
    description,
    source_file,
    source_line
from changes
