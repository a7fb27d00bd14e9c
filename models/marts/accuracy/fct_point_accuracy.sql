-- Each method's errors at each point, one to five years ahead.
with errors as (
    select * from {{ ref('int_backtest_errors') }}
    where horizon <= 5
)

select
    method,
    connection_point,
    season,
    bool_or(is_published_method) as is_published_method,
    cast(count(*) as integer) as pairs,
    {{ exact_sum('abs(error_mw)') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pmae,
    {{ exact_avg('error_share') }} as mape,
    {{ exact_sum('error_mw') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pme,
    {{ exact_sum('abs(error_mw)') }}
    / nullif({{ exact_sum('yardstick_error_mw') }}, 0) as ratio_to_last_actual,
    {{ exact_sum('pinball_mw') }} / nullif({{ exact_sum('abs(metered_actual_mw)') }}, 0) as pinball_loss,
    avg(cast(metered_actual_mw > poe10_mw as integer)) as share_above_poe10,
    avg(cast(metered_actual_mw > poe50_mw as integer)) as share_above_poe50,
    avg(cast(metered_actual_mw > poe90_mw as integer)) as share_above_poe90,
    {{ exact_sum('abs(cleaned_error_mw)') }}
    / nullif({{ exact_sum('abs(cleaned_actual_mw)') }}, 0) as cleaned_pmae
from errors
group by method, connection_point, season
