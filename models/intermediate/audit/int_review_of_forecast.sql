-- The reviewer's questions about the forecast: is scaling near 1 and alike across levels, is the POE gap
-- like its history, does the forecast join the last actual, and has it moved since the previous release?
{{ config(meta={'stored_as': 'view'}) }}

with thresholds as (
    select * from {{ ref('int_review_thresholds') }}
),

forecast as (
    select * from {{ ref('int_published_forecast') }}
    where scenario = 'medium'
),

scaling as (
    select
        coalesce(points.suppliers[1], forecast.region) as scaled_to,
        season,
        year,
        max(year - origin_year) as horizon,
        max(scaling_factor) filter (where poe = 50) as poe50_factor,
        max(scaling_factor) filter (where poe = 10) as poe10_factor,
        poe10_factor - poe50_factor as difference,
        arg_max(scaling_factor, (abs(scaling_factor - 1), poe)) as furthest_factor
    from forecast
    inner join {{ ref('stg_connection_points') }} as points using (connection_point)
    where is_reconciled
    group by all
),

levels as (
    select
        series_id,
        connection_point,
        season,
        origin_year,
        year,
        max(non_coincident_mw) filter (where poe = 10) as poe10_mw,
        max(non_coincident_mw) filter (where poe = 50) as poe50_mw,
        max(non_coincident_mw) filter (where poe = 90) as poe90_mw,
        max(block_loads_mw + transfers_mw) as planned_mw
    from forecast
    group by all
),

history as (
    select
        series_id,
        season,
        origin_year,
        max(year) as last_year,
        median(poe10_mw - poe50_mw) filter (where year > origin_year - 5) as gap_mw
    from {{ ref('int_trend_history') }}
    group by all
),

gaps as (
    select
        levels.connection_point,
        levels.season,
        levels.year,
        (levels.poe10_mw - levels.poe50_mw) / greatest(history.gap_mw, 0.01 * levels.poe50_mw) as ratio
    from levels
    inner join history using (series_id, season, origin_year)
    where levels.poe50_mw > 0
    qualify
        row_number() over (
            partition by levels.series_id, levels.season
            order by abs(ln(greatest(ratio, 1e-9))) desc, levels.year asc
        ) = 1
),

-- An actual anywhere between POE90 and POE10 is weather, and a registered change is planned.
jumps as (
    select
        levels.connection_point,
        levels.season,
        levels.year,
        peaks.cleaned_actual_mw + peaks.adjusted_actual_mw - peaks.underlying_actual_mw + levels.planned_mw
            as expected_mw,
        least(greatest(expected_mw, levels.poe90_mw), levels.poe10_mw) / expected_mw - 1 as jump
    from levels
    inner join history using (series_id, season, origin_year)
    inner join {{ ref('int_seasonal_peaks') }} as peaks
        on
            levels.series_id = peaks.series_id
            and levels.season = peaks.season
            and history.last_year = peaks.year
    where levels.year = levels.origin_year + 1 and expected_mw > 0
),

changes as (
    select
        connection_point,
        season,
        arg_max(year, (abs(change_ratio), -year)) as year,
        arg_max(change_ratio, (abs(change_ratio), -year)) as change_ratio
    from {{ ref('fct_forecast_changes') }}
    where scenario = 'medium' and poe = 50 and change_ratio is not null
    group by connection_point, season
),

{% set measures = [
    ('scaling_in_range', 'scaling', 'scaled_to', 'furthest_factor', 1, 'scaling_range'),
    ('scaling_near_one_early', 'early_scaling', 'scaled_to', 'poe50_factor', 1, 'early_scaling_range'),
    ('scaling_alike_across_poe', 'scaling', 'scaled_to', 'difference', 0, 'poe_scaling_difference'),
    ('joins_last_actual', 'jumps', 'connection_point', 'jump', 0, 'jump_from_actual'),
    ('close_to_previous_release', 'changes', 'connection_point', 'change_ratio', 0, 'change_from_previous'),
] %}
early_scaling as (
    select scaling.*
    from scaling
    inner join thresholds on scaling.horizon <= thresholds.limits['early_years']
)

{% for check_name, rows, subject, value, ideal, threshold in measures %}
    select
        '{{ check_name }}' as check_name,
        {{ subject }} as subject,
        season,
        year,
        {{ value }} as value,
        {{ ideal }} - limits['{{ threshold }}'] as low_limit,
        {{ ideal }} + limits['{{ threshold }}'] as high_limit
    from {{ rows }}
    cross join thresholds
    union all
{% endfor %}
select
    'poe_gap_like_history' as check_name,
    gaps.connection_point as subject,
    gaps.season,
    gaps.year,
    gaps.ratio as value,
    1 / thresholds.limits['poe_gap_ratio'] as low_limit,
    thresholds.limits['poe_gap_ratio'] as high_limit
from gaps
cross join thresholds
