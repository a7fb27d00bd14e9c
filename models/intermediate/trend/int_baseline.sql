-- Underlying demand by each trend, from the starting point at the origin onward, one row a POE level.
{{ config(meta={'stored_as': 'view'}) }}

with paths as (
    select * from {{ ref('int_trend_paths') }}
    where trend_method not in ('fitted_line', 'fitted_cubic')
)

select
    series_id,
    season,
    origin_year,
    trend_method,
    is_applied,
    year,
    unnest([10, 50, 90]) as poe,
    unnest([poe10_mw, poe50_mw, poe90_mw]) as baseline_mw
from paths
