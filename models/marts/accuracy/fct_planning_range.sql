-- A parent with no meter takes its children's range, in proportion to its own peak.
with ranges as (
    select * from {{ ref('int_planning_ranges') }}
    where is_published
),

sums as (
    select
        members.parent as connection_point,
        ranges.season,
        ranges.year,
        {{ exact_sum('ranges.low_mw') }} / nullif({{ exact_sum('ranges.poe50_mw') }}, 0) as low_ratio,
        {{ exact_sum('ranges.high_mw') }} / nullif({{ exact_sum('ranges.poe50_mw') }}, 0) as high_ratio,
        {{ exact_avg('ranges.growth_allowance') }} as growth_allowance,
        {{ exact_avg('ranges.range_scale') }} as range_scale,
        min(ranges.errors_known) as errors_known,
        max(ranges.fallback_weight) as fallback_weight
    from ranges
    inner join
        {{ ref('int_summed_members') }} as members
        on members.series_id = 'point:' || ranges.connection_point
    group by all
),

every_level as (
    select * from ranges
    union all by name
    select
        sums.*,
        parents.region,
        parents.non_coincident_mw as poe50_mw,
        parents.non_coincident_mw * least(sums.low_ratio, 1) as low_mw,
        parents.non_coincident_mw * greatest(sums.high_ratio, 1) as high_mw
    from sums
    inner join {{ ref('int_every_level') }} as parents using (connection_point, season, year)
    where parents.scenario = 'medium' and parents.poe = 50
)

select
    connection_point,
    region,
    season,
    year,
    low_mw,
    poe50_mw,
    high_mw,
    growth_allowance,
    errors_known,
    case when fallback_weight > 0.5 then 'fallback' else 'backtest' end as basis,
    range_scale
from every_level
