-- The limits in force on each forecast season's middle day. A blank keeps the earlier figure, the register's
-- rating is the normal limit until ratings.csv gives one, and load that can be transferred adds to the firm
-- limit.
{% set ratings = ['normal_mva', 'firm_mva', 'transfer_mva', 'reverse_mva'] %}

with stated as (
    select
        *,
        if(season is null, 1, 2) as preference
    from {{ ref('stg_ratings') }}
    union all by name
    select
        connection_point,
        rating_mva as normal_mva,
        0 as preference
    from {{ ref('stg_network_levels') }}
    where rating_mva is not null
),

in_force as (
    select
        stated.connection_point,
        years.season,
        {% for rating in ratings %}
            arg_max(stated.{{ rating }}, (coalesce(stated.start_date, date '0001-01-01'), stated.preference))
                as {{ rating }},
        {% endfor %}
        years.year
    from stated
    inner join {{ ref('int_forecast_years') }} as years
        on
            coalesce(stated.season, years.season) = years.season
            and coalesce(stated.start_date <= years.middle_on, true)
    where years.is_published and years.horizon > 0
    group by all
)

select
    in_force.*,
    factors.power_factor,
    in_force.normal_mva * factors.power_factor as normal_mw,
    (in_force.firm_mva + coalesce(in_force.transfer_mva, 0)) * factors.power_factor as firm_mw,
    in_force.reverse_mva * factors.power_factor as reverse_mw
from in_force
inner join {{ ref('int_power_factors') }} as factors using (connection_point, season)
