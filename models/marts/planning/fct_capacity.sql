with apparent as (
    select
        forecast.*,
        limits.normal_mva as rating_mva,
        factors.power_factor,
        factors.power_factor_source,
        forecast.non_coincident_mw / factors.power_factor as demand_mva,
        if(factors.is_leading, -1, 1) as direction
    from {{ ref('int_every_level') }} as forecast
    inner join {{ ref('int_power_factors') }} as factors using (connection_point, season)
    left join {{ ref('int_limits') }} as limits using (connection_point, season, year)
)

select
    connection_point,
    season,
    year,
    scenario,
    poe,
    non_coincident_mw as demand_mw,
    demand_mva,
    direction * demand_mva * sqrt(greatest(1 - power_factor * power_factor, 0)) as demand_mvar,
    power_factor,
    power_factor_source,
    rating_mva,
    demand_mva / nullif(rating_mva, 0) as utilisation,
    rating_mva - demand_mva as headroom_mva,
    case when rating_mva is not null then greatest(demand_mva - rating_mva, 0) * power_factor end
        as load_at_risk_mw
from apparent
