-- The figures that the list of points shows. One row a point, season and scenario that has a forecast.
with demand as (
    select
        connection_point,
        season,
        scenario,
        min(year) as first_year,
        max(year) as last_year,
        arg_min(non_coincident_mw, year) filter (where poe = 50) as first_poe50_mw,
        arg_max(non_coincident_mw, year) filter (where poe = 50) as last_poe50_mw
    from fct_max_demand
    group by all
),

overloads as (
    select
        connection_point,
        season,
        scenario,
        max(rating_mva) filter (where poe = 10) as rating_mva,
        min(first_overload_year) filter (where poe = 10) as poe10_overload_year,
        min(first_overload_year) filter (where poe = 50) as poe50_overload_year,
        max(highest_utilisation) filter (where poe = 10) as utilisation,
        max(highest_load_at_risk_mw) filter (where poe = 10) as load_at_risk_mw
    from fct_first_overload
    group by all
),

reverse_flows as (
    select
        connection_point,
        season,
        min(minimum_mw) as lowest_mw,
        min(first_reverse_flow_year) as reverse_flow_year
    from fct_min_demand
    where poe = 50
    group by all
),

changes as (
    select
        connection_point,
        season,
        scenario,
        year as change_year,
        previous_mw,
        change_mw,
        change_ratio
    from fct_forecast_changes
    where poe = 50
    qualify row_number() over (partition by connection_point, season, scenario order by abs(change_mw) desc, year) = 1
)

select
    *,
    case
        when first_poe50_mw > 0 and last_poe50_mw > 0 and last_year > first_year
            then pow(last_poe50_mw / first_poe50_mw, 1 / (last_year - first_year)) - 1
    end as growth_rate
from demand
left join overloads using (connection_point, season, scenario)
left join reverse_flows using (connection_point, season)
left join changes using (connection_point, season, scenario)
order by connection_point, season, scenario
