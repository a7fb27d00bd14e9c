-- The published cases with the levels that were settled for them: all that is needed to trace them again.
{{ config(meta={'stored_as': 'view'}) }}

select
    cases.* exclude (batch),
    futures.aimed_minimum_mw,
    futures.aimed_mean_mw
from {{ ref('int_published_cases') }} as cases
inner join {{ ref('int_futures') }} as futures using (series_id, season, year, scenario, poe)
