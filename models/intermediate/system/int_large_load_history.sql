-- A large load's part of the system's peak is its own peak times its diversity factor. A season that it
-- lacks takes the one before, until the point stops being live.
with points as (
    select
        *,
        'point:' || connection_point as series_id
    from {{ ref('int_large_load_points') }}
    where counts_in_system
),

peaks as (
    select * from {{ ref('int_diversity_history') }}
    where own_peak_mw is not null and series_id in (select points.series_id from points)
),

first_season as (
    select min(year) as year from peaks
),

years as (
    select
        points.series_id,
        points.connection_point,
        points.region,
        origins.season,
        origins.origin_year,
        origins.is_published,
        unnest(range(first_season.year, origins.origin_year + 1)) as year
    from points
    cross join {{ ref('int_origins') }} as origins
    cross join first_season
),

carried as (
    select
        years.*,
        peaks.own_peak_mw,
        peaks.delivered_own_peak_mw,
        max(peaks.year) over (partition by years.series_id, years.season, years.origin_year) as last_year
    from years
    asof join
        peaks
        on years.series_id = peaks.series_id and years.season = peaks.season and years.year >= peaks.year
)

select
    carried.series_id,
    carried.connection_point,
    carried.region,
    carried.season,
    carried.origin_year,
    cast(carried.year as integer) as year,
    carried.delivered_own_peak_mw,
    carried.own_peak_mw * diversity.diversity_factor as coincident_mw,
    live.series_id is not null as is_live
from carried
inner join {{ ref('int_diversity_factors') }} as diversity using (series_id, season, origin_year)
left join {{ ref('int_live_points') }} as live using (series_id, season, origin_year)
where is_live or carried.year <= carried.last_year
