-- A region is forecast in three scenarios when anything gives them a basis, and otherwise in medium alone.
-- The backtest is always medium.
with points as (
    select * from {{ ref('stg_network_levels') }}
),

named as (
    select
        region,
        scenario
    from {{ ref('stg_system_forecast') }}
    union
    select
        region,
        scenario
    from {{ ref('int_top_down_forecast') }}
    union
    select
        points.region,
        block_loads.scenario
    from {{ ref('int_block_load_steps') }} as block_loads
    inner join points on block_loads.connection_point = points.connection_point
    union
    select
        coalesce(points.region, adjustments.region) as region,
        adjustments.scenario
    from {{ ref('stg_adjustments') }} as adjustments
    left join points on adjustments.connection_point = points.connection_point
    union
    select
        coalesce(points.region, customers.region) as region,
        customers.scenario
    from {{ ref('stg_customer_forecasts') }} as customers
    left join points on customers.connection_point = points.connection_point
)

select distinct
    points.region,
    origins.season,
    origins.origin_year,
    scenarios.scenario
from points
cross join {{ ref('int_origins') }} as origins
cross join (values ('low'), ('medium'), ('high')) as scenarios (scenario)
where
    scenarios.scenario = 'medium'
    or (
        origins.is_published
        and points.region in (
            select named.region from named
            where named.scenario != 'medium'
        )
    )
