-- Each method's errors by season and horizon, and pooled over both seasons and over horizons 1 to 5.
with errors as (
    select * from {{ ref('int_backtest_errors') }}
),

spans as (
    select distinct
        horizon as first_horizon,
        horizon as last_horizon
    from errors
    union distinct
    select
        1 as first_horizon,
        5 as last_horizon
),

scored as (
    select
        errors.*,
        spans.*,
        unnest([errors.season, 'both']) as scored_season
    from errors
    inner join spans on errors.horizon between spans.first_horizon and spans.last_horizon
)

select
    method,
    scored_season as season,
    first_horizon,
    last_horizon,
    bool_or(is_published_method) as is_published_method,
    cast(count(*) as integer) as pairs,
    {{ exact_sum('abs(error_mw)') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pmae,
    {{ exact_avg('error_share') }} as mape,
    {{ exact_sum('error_mw') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pme,
    {{ exact_sum('abs(error_mw)') }}
    / nullif({{ exact_sum('yardstick_error_mw') }}, 0) as ratio_to_last_actual,
    {{ exact_sum('abs(cleaned_error_mw)') }}
    / nullif({{ exact_sum('cleaned_yardstick_error_mw') }}, 0) as cleaned_ratio_to_last_actual,
    {{ exact_sum('pinball_mw') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pinball_loss,
    avg(cast(metered_actual_mw > poe10_mw as integer)) as share_above_poe10,
    avg(cast(metered_actual_mw > poe50_mw as integer)) as share_above_poe50,
    avg(cast(metered_actual_mw > poe90_mw as integer)) as share_above_poe90,
    avg(cast(metered_actual_mw between low_mw and high_mw as integer)) as share_in_planning_range,
    {{ exact_sum('abs(cleaned_error_mw)') }}
    / nullif({{ exact_sum('abs(cleaned_actual_mw)') }}, 0) as cleaned_pmae,
    {{ exact_sum('cleaned_error_mw') }}
    / nullif({{ exact_sum('abs(cleaned_actual_mw)') }}, 0) as cleaned_pme
from scored
group by method, scored_season, first_horizon, last_horizon
