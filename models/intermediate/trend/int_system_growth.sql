-- The POE50 path whose growth a point takes under `trend: system`: the supplied system forecast, or else
-- the top-down forecast, or else the system's own normalised history.
{{ config(meta={'stored_as': 'view'}) }}

with origins as (
    select * from {{ ref('int_origins') }}
    where is_published
),

paths as (
    select
        1 as preference,
        region,
        season,
        year,
        mw
    from {{ ref('stg_system_forecast') }}
    where scenario = 'medium' and poe = 50
    union all
    select
        2 as preference,
        top_down.region,
        top_down.season,
        top_down.year,
        top_down.underlying_mw as mw
    from {{ ref('int_top_down_forecast') }} as top_down
    inner join origins using (season, origin_year)
    where top_down.scenario = 'medium' and top_down.poe = 50
    union all
    select
        3 as preference,
        series.region,
        history.season,
        history.year,
        history.poe50_mw as mw
    from {{ ref('int_trend_history') }} as history
    inner join origins using (season, origin_year)
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.series_kind = 'system'
),

long_enough as (
    select * from paths
    qualify count(*) over (partition by preference, region, season) >= 2
)

select
    region,
    season,
    year,
    mw
from long_enough
qualify preference = min(preference) over (partition by region, season)
