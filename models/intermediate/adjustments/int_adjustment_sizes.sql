-- Each row of adjustments.csv in MW, for each season that it applies in. A car's MW is whatever makes its
-- profile use a year's energy. Savings are negative.
{{ config(meta={'stored_as': 'view'}) }}

with profiles as (
    select
        kind,
        season,
        list_avg(shares) as mean_share
    from {{ ref('int_technologies') }}
    where series_id is null
)

select
    coalesce(
        'point:' || adjustments.connection_point,
        'area:' || adjustments.region || '/' || adjustments.area,
        'system:' || adjustments.region
    ) as owner_id,
    coalesce(points.region, adjustments.region) as region,
    adjustments.kind,
    adjustments.size,
    seasons.season,
    adjustments.scenario,
    adjustments.year,
    if(adjustments.size in ('efficiency_mw', 'demand_management_mw'), -1, 1) * coalesce(
        adjustments.mw,
        adjustments.count / 1000 * case adjustments.kind
            when 'heat_pumps' then settings.futures_heat_pump_kw
            when 'batteries' then settings.futures_battery_kw
            else settings.futures_vehicle_kwh_per_year / 8760 / nullif(profiles.mean_share, 0)
        end,
        0
    ) as mw
from {{ ref('stg_adjustments') }} as adjustments
inner join
    (values ('summer'), ('winter')) as seasons (season)
    on coalesce(adjustments.season, seasons.season) = seasons.season
left join profiles on adjustments.kind = profiles.kind and seasons.season = profiles.season
left join {{ ref('stg_network_levels') }} as points on adjustments.connection_point = points.connection_point
cross join {{ ref('settings') }} as settings
