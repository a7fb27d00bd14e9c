-- Each future's highest half hour beside the published peak. A sum that was held in order may differ.
{{ config(meta={'stored_as': 'view'}) }}

select
    forecast.connection_point,
    forecast.season,
    forecast.year,
    forecast.scenario,
    forecast.poe,
    (futures.peak_mw - forecast.non_coincident_mw)
    / greatest(forecast.non_coincident_mw, -futures.minimum_mw, 1e-6) as peak_error
from {{ ref('fct_max_demand') }} as forecast
inner join {{ ref('fct_future_seasons') }} as futures using (connection_point, season, year, scenario, poe)
inner join {{ ref('dim_connection_point') }} as points using (connection_point)
where not points.is_summed or forecast.repair is null
