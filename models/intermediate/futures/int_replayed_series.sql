-- The points and systems whose history is replayed, with all that is known of each: its station, the
-- registered changes that its meter has seen, and the days that a planner set aside.
with stations as (
    select
        series_id,
        arg_max(station, (origin_year, season)) as station
    from {{ ref('int_station_contest') }}
    where is_chosen
    group by series_id
),

changes as (
    select
        changes.series_id,
        list(
            struct_pack(changes.start_date, changes.end_date, changes.season, mw := changes.expected_mw)
            order by changes.start_date, changes.end_date, changes.season, changes.expected_mw
        ) as changes
    from {{ ref('int_network_changes') }} as changes
    inner join {{ ref('int_study_end') }} as study_end on changes.start_date <= study_end.ends_on
    where changes.is_in_history
    group by all
),

exclusions as (
    select
        'point:' || overrides.connection_point as series_id,
        list(distinct calendar.date order by calendar.date) as excluded_dates
    from {{ ref('stg_history_overrides') }} as overrides
    inner join {{ ref('int_calendar') }} as calendar
        on
            calendar.date between overrides.exclude_from and coalesce(
                overrides.exclude_to, overrides.exclude_from
            )
    where coalesce(overrides.season, calendar.season) = calendar.season
    group by all
)

select
    series.batch,
    series.series_id,
    series.series_key,
    series.region,
    series.site_id is not null as has_pv,
    coalesce(stations.station, series.weather_station, '') as station,
    changes.changes,
    exclusions.excluded_dates
from {{ ref('int_series') }} as series
left join stations using (series_id)
left join changes using (series_id)
left join exclusions using (series_id)
where series.series_kind != 'area'
