-- The futures of each parent with no meter, with what its children's figures add up to.
with sums as (
    select
        'point:' || members.parent as series_id,
        members.parent as connection_point,
        forecast.region,
        forecast.season,
        forecast.origin_year,
        forecast.year,
        forecast.scenario,
        forecast.poe,
        bool_and(forecast.is_reconciled) as is_reconciled,
        bool_or(cases.has_days) as has_days,
        {% for column in [
            'non_coincident_mw', 'coincident_mw', 'unreconciled_mw', 'added_mw',
            'embedded_generation_mw', 'embedded_used_mw'
        ] %}
            {{ exact_sum('forecast.' ~ column) }} as {{ column }},
        {% endfor %}
        {{ exact_sum('cases.minimum_spread_mw') }} as minimum_spread_mw
    from {{ ref('int_summed_members') }} as members
    inner join {{ ref('int_published_forecast') }} as forecast using (series_id)
    inner join {{ ref('int_published_cases') }} as cases using (series_id, season, year, scenario, poe)
    group by all
)

select
    sums.*,
    limits.normal_mw,
    limits.firm_mw,
    limits.reverse_mw
from sums
left join {{ ref('int_limits') }} as limits using (connection_point, season, year)
