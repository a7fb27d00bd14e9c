{% set measures = ['hours_over', 'energy_over_mwh', 'shoulder_hours_over', 'shoulder_energy_over_mwh'] %}

with kinds as (
    select
        connection_point,
        season,
        year,
        futures.scenario,
        futures.poe,
        limits.power_factor,
        unnest(['normal', 'firm', 'reverse']) as limit_kind,
        unnest([limits.normal_mva, limits.firm_mva + coalesce(limits.transfer_mva, 0), limits.reverse_mva])
            as limit_mva,
        unnest([null, limits.transfer_mva, null]) as transfer_mva,
        {% for measure in measures %}
            unnest([futures.normal_{{ measure }}, futures.firm_{{ measure }}, futures.reverse_{{ measure }}])
                as {{ measure }},
        {% endfor %}
        unnest([futures.non_coincident_mw, futures.non_coincident_mw, greatest(0 - futures.minimum_mw, 0)])
            as demand_mw
    from {{ ref('int_point_futures') }} as futures
    inner join {{ ref('int_limits') }} as limits using (connection_point, season, year)
)

select
    connection_point,
    season,
    year,
    scenario,
    poe,
    limit_kind,
    limit_mva,
    demand_mw / power_factor as demand_mva,
    {% for measure in measures %}
        {{ measure }},
    {% endfor %}
    transfer_mva,
    power_factor
from kinds
where limit_mva is not null
