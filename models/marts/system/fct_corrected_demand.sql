-- History at standard weather by Powerlink's correction, whichever normalisation the forecast uses.
with origins as (
    select * from {{ ref('int_origins') }}
    where is_published
)

select
    series.series_kind,
    series.region,
    series.name,
    corrected.season,
    corrected.year,
    peaks.cleaned_actual_mw,
    peaks.adjusted_actual_mw,
    corrected.poe10_mw,
    corrected.poe50_mw,
    corrected.poe90_mw,
    corrected.curve,
    corrected.sensitivity_mw_per_c,
    corrected.r_squared,
    corrected.days_corrected,
    corrected.station,
    corrected.poe50_temperature_c,
    corrected.coincidence_factor,
    corrected.left_out_reason,
    corrected.linear_poe10_mw,
    corrected.linear_poe50_mw,
    corrected.s_curve_poe10_mw,
    corrected.s_curve_poe50_mw
from {{ ref('int_corrected_peaks') }} as corrected
inner join origins using (season, origin_year)
inner join {{ ref('int_series') }} as series using (series_id)
left join {{ ref('int_seasonal_peaks') }} as peaks using (series_id, season, year)
