-- On each side of POE50 the planning range combines two independent errors: the weather's, which is the
-- gap to POE10 or POE90, and growth's, a share of POE50 for each year ahead.
with settings as (
    select * from {{ ref('settings') }}
),

forecasts as (
    select
        connection_point,
        region,
        season,
        origin_year,
        is_published,
        year,
        year - origin_year as horizon,
        max(non_coincident_mw) filter (where poe = 10) as poe10_mw,
        max(non_coincident_mw) filter (where poe = 50) as poe50_mw,
        max(non_coincident_mw) filter (where poe = 90) as poe90_mw
    from {{ ref('int_reconciled_forecast') }}
    where scenario = 'medium'
    group by all
),

allowed as (
    select
        forecasts.*,
        allowances.errors_known,
        allowances.fallback_weight,
        scales.range_scale,
        allowances.growth_allowance * scales.range_scale as growth_allowance,
        allowances.growth_allowance * scales.range_scale * abs(forecasts.poe50_mw)
        * (forecasts.horizon + settings.backtest_start_error_years) as growth_error_mw
    from forecasts
    inner join {{ ref('int_growth_allowances') }} as allowances using (region, season, origin_year, horizon)
    inner join {{ ref('int_range_scales') }} as scales using (connection_point, season, origin_year)
    cross join settings
)

select
    *,
    greatest(poe50_mw - sqrt(pow(poe50_mw - poe90_mw, 2) + pow(growth_error_mw, 2)), least(poe90_mw, 0))
        as low_mw,
    poe50_mw + sqrt(pow(poe10_mw - poe50_mw, 2) + pow(growth_error_mw, 2)) as high_mw
from allowed
