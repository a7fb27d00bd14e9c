select
    connection_point,
    season,
    year,
    scenario,
    poe,
    if(non_coincident_mw > 0, greatest(peak_mw, 0), 0) as peak_mw,
    {{ time_of_day('peak_half_hour') }} as peak_time,
    peak_month,
    minimum_mw,
    {{ time_of_day('minimum_half_hour') }} as minimum_time,
    minimum_month,
    mean_mw * hours / 1000 as delivered_gwh,
    case when non_coincident_mw > 0 then least(season_mean_mw / non_coincident_mw, 1) end as load_factor,
    if(non_coincident_mw > 0, hours_near_peak, 0) as hours_above_95_percent
from {{ ref('int_point_futures') }}
