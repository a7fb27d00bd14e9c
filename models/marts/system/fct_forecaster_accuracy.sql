-- Our system forecasts from earlier origins and the study's past forecasts and outlooks, scored alike.
select
    scores.forecaster,
    scores.is_ours,
    series.series_kind,
    series.region,
    series.name,
    scores.season,
    scores.poe,
    scores.years_ahead,
    scores.pairs,
    if(scores.quantity = 'peak_mw', scores.me, null) as me_mw,
    if(scores.quantity = 'peak_mw', scores.mae, null) as mae_mw,
    if(scores.quantity = 'peak_mw', scores.rmse, null) as rmse_mw,
    scores.mpe,
    scores.mape,
    scores.pme,
    scores.pmae,
    scores.bias_direction,
    scores.quantity,
    scores.me,
    scores.mae,
    scores.mse,
    scores.rmse
from {{ ref('int_forecast_accuracy') }} as scores
inner join {{ ref('int_series') }} as series on scores.series_id = series.series_id
