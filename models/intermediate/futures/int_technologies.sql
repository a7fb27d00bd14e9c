-- What one MW of each technology draws in each half hour of the local day: the study's profile for the
-- season, else its profile for the year, else ours. A generator may have a profile of its own.
with profiles as (
    select
        *,
        if(season is null, 2, 1) as preference
    from {{ ref('stg_profiles') }}
    union all by name
    select
        kind,
        unnest([hour * 2, hour * 2 + 1]) as half_hour,
        share,
        3 as preference
    from {{ ref('default_profiles') }}
),

days as (
    select
        profiles.kind,
        seasons.season,
        'point:' || profiles.connection_point as series_id,
        profiles.preference,
        list(profiles.share order by profiles.half_hour) as shares
    from profiles
    inner join (values ('summer'), ('winter')) as seasons (season)
        on coalesce(profiles.season, seasons.season) = seasons.season
    group by all
),

heating as (
    select
        list(mean_c order by mean_c) as response_c,
        list(ratio order by mean_c) as response
    from {{ ref('heat_pump_response') }}
)

select
    days.* exclude (preference),
    heating.*,
    settings.futures_battery_efficiency as battery_efficiency
from days
cross join heating
cross join {{ ref('settings') }} as settings
qualify days.preference = min(days.preference) over (partition by days.kind, days.season, days.series_id)
