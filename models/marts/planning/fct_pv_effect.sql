select
    cases.connection_point,
    cases.season,
    cases.year,
    cases.scenario,
    cases.pv_capacity_mw,
    coalesce(outlook.is_extended, false) as is_capacity_extended,
    0 - effects.pv_mw as pv_effect_mw,
    effects.pv_at_old_peak_mw,
    effects.pv_at_new_peak_mw,
    {{ time_of_day('effects.underlying_peak_half_hour') }} as underlying_peak_time,
    case
        when settings.futures_peak_effects = 'peak_day' then {{ time_of_day('effects.peak_half_hour') }}
        else {{ time_of_day('futures.peak_half_hour') }}
    end as peak_time
from {{ ref('int_published_cases') }} as cases
inner join
    {{ ref('int_peak_effects') }} as effects
    using (series_id, season, origin_year, year, scenario, poe)
inner join {{ ref('int_futures') }} as futures using (series_id, season, year, scenario, poe)
left join {{ ref('int_pv_outlook') }} as outlook using (series_id, season, origin_year, year)
cross join {{ ref('settings') }} as settings
where cases.poe = 50
