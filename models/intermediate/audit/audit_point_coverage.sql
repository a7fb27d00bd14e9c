-- Every point has, in each season, a whole forecast or a stated reason for having none.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

forecast as (
    select
        connection_point,
        season,
        count(*) = 3 * any_value(settings.horizon_years) * count(distinct scenario)
        and bool_or(scenario = 'medium') as is_whole
    from {{ ref('fct_max_demand') }}
    cross join settings
    group by all
)

select
    points.connection_point,
    seasons.season,
    coalesce(forecast.is_whole, statuses.reason is not null) as is_accounted_for,
    statuses.reason,
    statuses.status = 'not_requested' or count(forecast.is_whole) over () > 0 as is_anything_forecast
from {{ ref('stg_network_levels') }} as points
cross join (values ('summer'), ('winter')) as seasons (season)
left join forecast using (connection_point, season)
left join {{ ref('fct_forecast_status') }} as statuses using (connection_point, season)
