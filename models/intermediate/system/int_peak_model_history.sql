-- What the top-down models are fitted to: each system's history as its trend sees it, the large loads to
-- take out of it, and how far each peak day's temperature went beyond standard weather.
with settings as (
    select * from {{ ref('settings') }}
),

systems as (
    select * from {{ ref('int_series') }}
    where series_kind = 'system'
),

large_loads as (
    select
        region,
        season,
        origin_year,
        year,
        {{ exact_sum('coincident_mw') }} as coincident_mw
    from {{ ref('int_large_load_history') }}
    group by all
),

metered_seasons as (
    select distinct
        days.stream_key as meter_key,
        calendar.season,
        calendar.year
    from {{ ref('int_cleaned_days') }} as days
    inner join {{ ref('int_calendar') }} as calendar on days.date = calendar.date
),

-- A system that is the sum of its points lacks any whose readings are missing for a whole season.
-- A live one is put back as it was at its last system peak.
holes as (
    select
        history.series_id,
        history.season,
        history.origin_year,
        history.year,
        live.series_id as point_id
    from {{ ref('int_trend_history') }} as history
    inner join systems on history.series_id = systems.series_id and systems.meter_key is null
    inner join {{ ref('int_live_points') }} as live using (region, season, origin_year)
    inner join
        {{ ref('int_series') }} as points
        on live.series_id = points.series_id and points.counts_in_system
    anti join metered_seasons
        on
            points.meter_key = metered_seasons.meter_key
            and history.season = metered_seasons.season
            and history.year = metered_seasons.year
),

unmetered as (
    select
        holes.* exclude (point_id),
        {{ exact_sum('earlier.at_system_peak_mw') }} as mw
    from holes
    asof join {{ ref('int_diversity_history') }} as earlier
        on holes.point_id = earlier.series_id and holes.season = earlier.season and holes.year > earlier.year
    group by all
),

history as (
    select
        history.*,
        coalesce(unmetered.mw, 0) as unmetered_mw,
        systems.region,
        origins.is_published,
        coalesce(large_loads.coincident_mw, 0) as coincident_mw,
        bool_and(
            coalesce(large_loads.coincident_mw, 0) <= settings.system_max_large_load_share * history.poe50_mw
        )
            over (partition by history.series_id, history.season, history.origin_year) as is_taken_out
    from {{ ref('int_trend_history') }} as history
    inner join systems using (series_id)
    inner join {{ ref('int_origins') }} as origins using (season, origin_year)
    left join large_loads using (region, season, origin_year, year)
    left join unmetered using (series_id, season, origin_year, year)
    cross join settings
)

select
    history.region,
    history.season,
    history.origin_year,
    history.is_published,
    history.year,
    history.poe10_mw + history.unmetered_mw as poe10_mw,
    history.poe50_mw + history.unmetered_mw as poe50_mw,
    history.poe90_mw + history.unmetered_mw as poe90_mw,
    history.adjusted_actual_mw + history.unmetered_mw as actual_mw,
    history.is_taken_out,
    case when history.is_taken_out then history.coincident_mw else 0 end as large_loads_mw,
    ((weather.tmax_c + weather.tmin_c) / 2 - corrections.poe50_temperature_c)
    * case history.season when 'summer' then 1 else -1 end as temperature_excess_c
from history
left join {{ ref('int_weather_corrections') }} as corrections using (series_id, season, origin_year, year)
left join {{ ref('int_seasonal_peaks') }} as peaks using (series_id, season, year)
left join
    {{ ref('int_weather') }} as weather
    on corrections.station = weather.station and peaks.peak_date = weather.date
