-- A block load is listed as it was registered, with its probability in medium or in its own scenario.
with block_loads as (
    select
        * exclude (start_date, scenario),
        'block_load' as kind,
        stated_start_date as start_date,
        stated_scenario as scenario
    from {{ ref('int_block_load_steps') }}
    where step = 0 and (stated_scenario is not null or coalesce(scenario, 'medium') = 'medium')
),

changes as (
    select * from block_loads
    union all by name
    select
        * exclude (from_point, to_point, mw),
        'transfer' as kind,
        1 as probability,
        unnest([from_point, to_point]) as connection_point,
        unnest([to_point, from_point]) as other_point,
        unnest([-mw, mw]) as mw
    from {{ ref('stg_transfers') }}
)

select
    source_file,
    cast(source_line as integer) as source_line,
    connection_point,
    kind,
    other_point,
    start_date,
    nullif(end_date, date '9999-12-31') as end_date,
    season,
    scenario,
    mw,
    probability,
    description,
    stage,
    utilisation,
    ramp_years
from changes
