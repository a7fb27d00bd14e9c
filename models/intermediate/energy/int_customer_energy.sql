-- A customer's energy forecast replaces ours in the years that it states. Between and after them, its
-- distance from ours runs straight and is then held; a scenario that it lacks keeps medium's distance.
-- A direct customer that gives only its peak keeps its load factor.
with settings as (
    select * from {{ ref('settings') }}
),

ours as (
    select * from {{ ref('int_point_energy') }}
),

peaks as (
    select
        forecast.connection_point,
        year(seasons.middle_on)
        + cast(month(seasons.middle_on) > settings.energy_year_end_month as integer) as energy_year,
        forecast.scenario,
        max(forecast.non_coincident_mw) as mw
    from {{ ref('int_published_forecast') }} as forecast
    inner join {{ ref('int_season_years') }} as seasons using (season, year)
    anti join {{ ref('stg_customer_energy') }} using (connection_point)
    cross join settings
    where forecast.is_direct_customer and forecast.is_submitted and forecast.poe = 50
    group by all
),

stated as (
    select
        connection_point,
        year,
        scenario,
        submitted.gwh - ours.delivered_gwh as gwh
    from {{ ref('stg_customer_energy') }} as submitted
    inner join ours using (connection_point, year, scenario)
    union all
    select
        ours.connection_point,
        ours.year,
        ours.scenario,
        peaks.mw * 8.76 * ours.load_factor - ours.delivered_gwh as gwh
    from peaks
    inner join ours
        on
            peaks.connection_point = ours.connection_point
            and peaks.energy_year = ours.year
            and peaks.scenario = ours.scenario
),

lines as (
    select
        *,
        coalesce((lead(gwh) over years - gwh) / (lead(year) over years - year), 0) as gwh_per_year
    from stated
    window years as (partition by connection_point, scenario order by year)
),

distances as (
    select
        ours.*,
        lines.gwh + lines.gwh_per_year * (ours.year - lines.year) as distance_gwh
    from ours
    asof left join lines
        on
            ours.connection_point = lines.connection_point
            and ours.scenario = lines.scenario
            and ours.year >= lines.year
),

steps as (
    select
        *,
        coalesce(
            distance_gwh,
            max(distance_gwh) filter (where scenario = 'medium') over (partition by connection_point, year)
        ) as step_gwh,
        if(is_retired or step_gwh is null, 0, greatest(step_gwh, -greatest(delivered_gwh, 0)))
            as customer_forecast_gwh
    from distances
)

select
    * exclude (delivered_gwh, native_gwh, distance_gwh, step_gwh),
    delivered_gwh + customer_forecast_gwh as delivered_gwh,
    native_gwh + customer_forecast_gwh as native_gwh
from steps
