-- The waterfall's steps, added up afresh, beside the published figure.
{{ config(meta={'stored_as': 'view'}) }}

with steps as (
    select
        connection_point,
        season,
        year,
        scenario,
        poe,
        list_sum([*columns('_mw$')]) - non_coincident_mw as total_mw
    from {{ ref('fct_waterfall') }}
)

select
    forecast.connection_point,
    forecast.season,
    forecast.year,
    forecast.scenario,
    forecast.poe,
    coalesce(steps.total_mw, 0) - forecast.non_coincident_mw as unexplained_mw
from {{ ref('fct_max_demand') }} as forecast
left join steps using (connection_point, season, year, scenario, poe)
