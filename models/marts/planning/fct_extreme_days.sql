{% set columns = [
    'underlying_mw', 'block_loads_mw', 'transfers_mw', 'efficiency_mw', 'other_mw', 'customer_forecast_mw',
    'demand_management_mw', 'pv_mw', 'vehicles_mw', 'heat_pumps_mw', 'batteries_mw', 'embedded_generation_mw',
    'reconciliation_mw', 'delivered_mw',
] %}

with days as (
    select
        connection_point,
        season,
        year,
        unnest(days, max_depth := 2) -- noqa: AL03
    from {{ ref('int_point_futures') }}
    where days is not null
),

half_hours as (
    select
        days.connection_point,
        days.season,
        days.year,
        days.day,
        {% for column in columns %}
            cast(unnest(days.{{ column }}) as double) as {{ column }},
        {% endfor %}
        unnest(range(48)) as half_hour
    from days
)

select
    connection_point,
    season,
    year,
    day,
    {{ time_of_day('half_hour') }} as time_of_day,
    {% for column in columns[:-1] %}
        {{ column }},
    {% endfor %}
    delivered_mw
from half_hours
