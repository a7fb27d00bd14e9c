-- A system's corrected peak is the sum of its areas' corrected peaks, each times its ten-year coincidence
-- factor. Losses and load in no corrected area keep the share that they had of that year's peak.
{% set levels = [
    'poe10_mw', 'poe50_mw', 'poe90_mw',
    'linear_poe10_mw', 'linear_poe50_mw', 's_curve_poe10_mw', 's_curve_poe50_mw',
] %}

with settings as (
    select * from {{ ref('settings') }}
),

corrections as (
    select * from {{ ref('int_weather_corrections') }}
),

peaks as (
    select * from {{ ref('int_seasonal_peaks') }}
),

diversity as (
    select * from {{ ref('int_diversity_history') }}
    where diversity_factor is not null
),

factors as (
    select
        chosen.series_id,
        chosen.season,
        chosen.origin_year,
        chosen.region,
        {{ exact_avg('diversity.diversity_factor') }} as coincidence_factor
    from {{ ref('int_correction_series') }} as chosen
    inner join diversity on chosen.series_id = diversity.series_id and chosen.season = diversity.season
    cross join settings
    where
        chosen.is_group
        and chosen.origin_year - diversity.year between 0 and settings.system_correction_coincidence_years - 1
    group by all
),

-- Areas are summed on the network of their own year, as the system saw them.
area_sums as (
    select
        'system:' || factors.region as series_id,
        corrections.season,
        corrections.origin_year,
        corrections.year,
        {% for level in levels %}
            {{ exact_sum(
                'factors.coincidence_factor * (corrections.' ~ level
                ~ ' - peaks.adjusted_actual_mw + peaks.underlying_actual_mw)'
            ) }} as {{ level }},
        {% endfor %}
        {{ exact_sum('factors.coincidence_factor * corrections.sensitivity_mw_per_c') }} as mw_per_c,
        {{ exact_sum('diversity.at_system_peak_mw') }} as at_system_peak_mw
    from corrections
    inner join factors using (series_id, season, origin_year)
    inner join diversity using (series_id, season, year)
    inner join peaks using (series_id, season, year)
    where corrections.left_out_reason is null
    group by all
),

combined as (
    select
        area_sums.*,
        peaks.underlying_actual_mw / area_sums.at_system_peak_mw as scale,
        peaks.adjusted_actual_mw - peaks.underlying_actual_mw as restatement_mw
    from area_sums
    inner join peaks using (series_id, season, year)
    cross join settings
    where
        peaks.coverage >= settings.normalisation_min_season_coverage
        and peaks.underlying_actual_mw > 0
        and area_sums.at_system_peak_mw
        >= settings.system_correction_min_group_share * peaks.underlying_actual_mw
)

select
    corrections.series_id,
    corrections.season,
    corrections.origin_year,
    corrections.year,
    {% for level in levels %}
        coalesce(combined.{{ level }} * combined.scale + combined.restatement_mw, corrections.{{ level }})
            as {{ level }},
    {% endfor %}
    case when combined.scale is null then corrections.left_out_reason end as left_out_reason,
    corrections.station,
    case when combined.scale is null then corrections.curve else 'sum_of_areas' end as curve,
    coalesce(combined.mw_per_c * combined.scale, corrections.sensitivity_mw_per_c) as sensitivity_mw_per_c,
    case when combined.scale is null then corrections.r_squared end as r_squared,
    case when combined.scale is null then corrections.days_corrected end as days_corrected,
    corrections.poe50_temperature_c,
    factors.coincidence_factor
from corrections
left join combined using (series_id, season, origin_year, year)
left join factors using (series_id, season, origin_year)
