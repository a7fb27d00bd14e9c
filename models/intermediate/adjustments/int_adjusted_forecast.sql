-- A customer's forecast takes the place of the point's own.
with forecast as (
    select * from {{ ref('int_trend_forecast') }}
),

customers as (
    select * from {{ ref('int_customer_baseline') }}
)

select
    forecast.* exclude (unreconciled_mw, added_mw),
    customers.delivered_mw is not null as is_submitted,
    -- A parent's forecast does not hold what a child's customer expects beyond ours.
    coalesce(
        if(
            forecast.counts_in_system,
            customers.added_mw,
            forecast.added_mw + customers.delivered_mw - forecast.unreconciled_mw
        ),
        forecast.added_mw
    ) as added_mw,
    coalesce(customers.delivered_mw - forecast.unreconciled_mw, 0) as customer_forecast_mw,
    coalesce(customers.delivered_mw, forecast.unreconciled_mw) as unreconciled_mw
from forecast
left join customers
    on
        forecast.is_published
        and forecast.connection_point = customers.connection_point
        and forecast.season = customers.season
        and forecast.year = customers.year
        and forecast.scenario = customers.scenario
        and forecast.poe = customers.poe
