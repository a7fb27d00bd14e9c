-- Adjustments count from the last season for peaks, and from the base year for energy. Past years are wanted
-- too, so that the growth which history already holds can be taken out of it.
{{ config(meta={'stored_as': 'view'}) }}

with starts as (
    select
        series.region,
        'peak' as purpose,
        origins.season,
        origins.origin_year
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_origins') }} as origins on series.series_kind = 'system' and origins.is_published
    union all
    select
        region,
        'energy' as purpose,
        unnest(['summer', 'winter']) as season,
        year as origin_year
    from {{ ref('int_energy_regions') }}
)

select
    starts.*,
    seasons.year,
    seasons.middle_on
from starts
inner join {{ ref('int_season_years') }} as seasons using (season)
inner join {{ ref('int_date_range') }} as dates on seasons.year >= year(dates.first_reading_date)
