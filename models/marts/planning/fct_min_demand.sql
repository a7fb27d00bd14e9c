-- POE90 is the low case. The levels allow for one year's variation; the error of the trend grows with the
-- square root of the years ahead.
select
    connection_point,
    season,
    year,
    poe,
    minimum_mw,
    last_actual_mw,
    min(year) filter (where minimum_mw < 0) over (partition by connection_point, season, poe)
        as first_reverse_flow_year,
    least(minimum_mw + minimum_spread_mw * (sqrt(year - origin_year) - 1), peak_mw) as with_trend_error_mw
from {{ ref('int_point_futures') }}
where scenario = 'medium'
