-- Say where a level of the network lacks a forecast, and where heat pumps have no weather to follow.
{{ config(meta={'stored_as': 'view'}) }}

with unforecast as (
    select * from {{ ref('fct_forecast_status') }}
    where status = 'too_little_history'
),

points as (
    select * from {{ ref('stg_connection_points') }}
),

notes as (
    select
        'connection_points' as file,
        printf(
            '%s has no %s forecast, so its parent %s is understated.',
            points.connection_point, unforecast.season, points.summed_in[1]
        ) as message,
        'Add more of its readings, or register its load as a block load.' as remedy
    from points
    inner join unforecast using (connection_point)
    where len(points.summed_in) > 0
    union
    select
        'connection_points' as file,
        printf(
            '%s has no %s forecast, so the points under it are not reconciled and count in no system.',
            statuses.connection_point, statuses.season
        ) as message,
        'Give them another `parent`, or leave its meter out so that it is their sum.' as remedy
    from {{ ref('fct_forecast_status') }} as statuses
    inner join points on statuses.connection_point = points.suppliers[1]
    inner join {{ ref('fct_forecast_status') }} as children
        on points.connection_point = children.connection_point and statuses.season = children.season
    where children.has_forecast and not statuses.has_forecast
    union
    select
        source_file as file,
        'Heat pumps follow the temperature, and the study has no weather, so they add nothing.' as message,
        'Add weather/, or give their load as block loads.' as remedy
    from {{ ref('stg_adjustments') }}
    where kind = 'heat_pumps' and not exists (select 1 from {{ ref('int_weather') }})
)

select
    'warning' as severity,
    file,
    cast(null as integer) as line,
    message,
    remedy
from notes
