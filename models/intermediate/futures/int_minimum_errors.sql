-- Each minimum that was forecast from an earlier origin, beside the one that followed.
{{ config(meta={'stored_as': 'view'}) }}

select
    effects.series_id,
    effects.season,
    effects.year - effects.origin_year as horizon,
    effects.minimum_mw as poe50_mw,
    actuals.minimum_mw as actual_mw,
    lows.last_actual_mw,
    lows.usual_peak_mw
from {{ ref('int_peak_effects') }} as effects
inner join {{ ref('int_half_years') }} as actuals using (series_id, season, year)
inner join {{ ref('int_low_levels') }} as lows using (series_id, season, origin_year)
where
    effects.series_id like 'point:%'
    and effects.minimum_mw is not null
    and horizon > 0
    and actuals.is_complete
