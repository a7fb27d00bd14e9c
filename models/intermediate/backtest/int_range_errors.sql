-- The least growth allowance with which each backtest forecast's planning range would hold its peak.
-- This inverts the formula in int_planning_ranges.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

errors as (
    select
        *,
        metered_actual_mw - poe50_mw as error_mw,
        case when metered_actual_mw > poe50_mw then poe10_mw else poe90_mw end - poe50_mw as weather_mw
    from {{ ref('int_backtest_pairs') }}
    where poe50_mw > 0
)

select
    errors.region,
    errors.known_on,
    errors.horizon,
    sqrt(greatest(pow(errors.error_mw, 2) - pow(errors.weather_mw, 2), 0))
    / (errors.poe50_mw * scales.range_scale * (errors.horizon + settings.backtest_start_error_years))
        as allowance_needed
from errors
inner join {{ ref('int_range_scales') }} as scales using (connection_point, season, origin_year)
cross join settings
