-- Each published row beside the rows that it must stay in order with.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

forecast as (
    select
        *,
        max(non_coincident_mw) filter (where poe = 50) over levels as poe50_mw,
        max(non_coincident_mw) filter (where scenario = 'medium') over scenarios as medium_mw
    from {{ ref('fct_max_demand') }}
    window
        levels as (partition by connection_point, season, year, scenario),
        scenarios as (partition by connection_point, season, year, poe)
)

select
    forecast.*,
    forecast.non_coincident_mw
    - forecast.poe50_mw * (1 + settings.reconciliation_min_poe_gap) as above_gap_mw,
    forecast.non_coincident_mw - forecast.poe50_mw as above_poe50_mw,
    forecast.coincident_mw - forecast.non_coincident_mw as above_non_coincident_mw,
    case forecast.scenario
        when 'low' then forecast.non_coincident_mw - forecast.medium_mw
        else forecast.medium_mw - forecast.non_coincident_mw
    end as out_of_order_mw
from forecast
cross join settings
