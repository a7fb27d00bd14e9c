-- How wide each point's allowance for growth error is beside its region's: wider where the history is
-- erratic, and where it is short. A point of ordinary steadiness with two seasons has a scale of 1.
{% set years, prior_years, least_change = 10, 2, 0.005 %}

with forecasts as (
    select distinct
        'point:' || connection_point as series_id,
        connection_point,
        region,
        season,
        origin_year
    from {{ ref('int_reconciled_forecast') }}
),

history as (
    select
        *,
        lag(poe50_mw) over (partition by series_id, season, origin_year order by year) as previous_mw
    from {{ ref('int_trend_history') }}
    where poe50_mw > 0
),

changes as (
    select
        *,
        if(year > origin_year - {{ years }}, abs(ln(poe50_mw / previous_mw)), null) as yearly_change
    from history
),

points as (
    select
        forecasts.*,
        greatest(count(changes.year), 1) as seasons,
        count(changes.yearly_change) as changes_known,
        {{ exact_avg('changes.yearly_change') }} + {{ least_change }} as usual_change
    from forecasts
    left join changes using (series_id, season, origin_year)
    group by all
),

compared as (
    select
        *,
        coalesce(usual_change / median(usual_change) over (partition by region, season, origin_year), 1)
            as unsteadiness
    from points
)

select
    connection_point,
    season,
    origin_year,
    sqrt((changes_known * unsteadiness + {{ prior_years }}) / (changes_known + {{ prior_years }}))
    * (1 + 1 / seasons) / 1.5 as range_scale
from compared
