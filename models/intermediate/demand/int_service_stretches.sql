-- Within a season, a point counts as in service between its first and last days with load.
{{ config(meta={'stored_as': 'batches'}) }}

select
    points.region_key,
    points.area,
    points.series_key,
    calendar.season_ends_on,
    min(days.date) as first_date,
    max(days.date) as last_date,
    max(days.typical_mw) as typical_mw
from {{ ref('int_point_days') }} as days
inner join {{ ref('int_series') }} as points on days.series_key = points.series_key
inner join {{ ref('int_calendar') }} as calendar on days.date = calendar.date
where points.counts_in_system and days.limit_mw > cast('-infinity' as double)
group by all
