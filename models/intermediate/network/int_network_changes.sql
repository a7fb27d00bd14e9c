-- Block loads and transfers as signed changes to series. A transfer is two opposite changes, so it keeps
-- the total; it reaches an area or a system only when it crosses the boundary. Block loads are part of a
-- system's own growth, so they change points alone. A block load has a row for each step of its ramp.
with series as (
    select * from {{ ref('int_series') }}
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

transfers as (
    select
        affected.series_id,
        'transfer' as kind,
        transfer_ends.*
    from transfer_ends
    inner join series as own on own.series_id = 'point:' || transfer_ends.connection_point
    inner join series as other on other.series_id = 'point:' || transfer_ends.other_point
    inner join series as affected on own.region = affected.region
    where case affected.series_kind
        when 'point' then affected.series_id = own.series_id
        when
            'area'
            then
                affected.area = own.area
                and (own.region, own.area) is distinct from (other.region, other.area)
        else own.region != other.region
    end
),

changes as (
    select
        'point:' || connection_point as series_id,
        'block_load' as kind,
        *
    from {{ ref('int_block_load_steps') }}
    union all by name
    select * from transfers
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
