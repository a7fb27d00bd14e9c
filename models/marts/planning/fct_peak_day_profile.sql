-- The reports' profile where the method uses it, and otherwise the future's own peak day.
with settings as (
    select * from {{ ref('settings') }}
),

profiles as (
    select
        effects.*,
        unnest(range(48)) as half_hour
    from {{ ref('int_peak_effects') }} as effects
    inner join settings
        on
            settings.futures_peak_effects = 'peak_day'
            and effects.year - effects.origin_year in (1, settings.horizon_years)
    semi join {{ ref('int_published_cases') }} using (series_id, season, origin_year, year, scenario, poe)
    where effects.delivered_day_mw is not null
)

select
    substr(series_id, len('point:') + 1) as connection_point,
    season,
    year,
    {{ time_of_day('half_hour') }} as time_of_day,
    underlying_day_mw[half_hour + 1] as underlying_mw,
    with_pv_day_mw[half_hour + 1] as with_pv_mw,
    delivered_day_mw[half_hour + 1] as delivered_mw
from profiles
union all
select
    days.connection_point,
    days.season,
    days.year,
    days.time_of_day,
    days.underlying_mw,
    days.underlying_mw + days.pv_mw as with_pv_mw,
    days.delivered_mw
from {{ ref('fct_extreme_days') }} as days
inner join settings on settings.futures_peak_effects != 'peak_day'
where days.day = 'peak'
