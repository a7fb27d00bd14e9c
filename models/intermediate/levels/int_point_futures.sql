-- What was read from the half hours of every point, summed or not, beside its published peak.
{{ config(meta={'stored_as': 'view'}) }}

with futures as (
    select
        futures.*,
        cases.minimum_spread_mw,
        cases.last_actual_mw
    from {{ ref('int_futures') }} as futures
    inner join {{ ref('int_published_cases') }} as cases using (series_id, season, year, scenario, poe)
    union all by name
    select
        futures.*,
        cases.minimum_spread_mw
    from {{ ref('int_summed_futures') }} as futures
    inner join {{ ref('int_summed_cases') }} as cases using (series_id, season, year, scenario, poe)
)

select
    forecast.connection_point,
    forecast.origin_year,
    forecast.non_coincident_mw,
    futures.*
from futures
inner join {{ ref('int_every_level') }} as forecast using (series_id, season, year, scenario, poe)
