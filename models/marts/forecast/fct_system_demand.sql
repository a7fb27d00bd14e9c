-- Load that the system forecast does not hold raises it, and leaves losses and other load as they were.
-- With nothing to reconcile to, the system is the coincident sum of its points plus what lies outside them.
with sums as (
    select
        region,
        season,
        origin_year,
        year,
        scenario,
        poe,
        max(scaling_factor) as scaling_factor,
        max(system_added_mw) as added_mw,
        {{ exact_sum('coincident_mw') }} as coincident_mw
    from {{ ref('int_published_forecast') }}
    where counts_in_system
    group by all
),

totals as (
    select
        sums.*,
        outside.outside_share,
        coalesce(systems.demand_mw, (sums.coincident_mw - sums.added_mw) / (1 - outside.outside_share))
            as stated_mw,
        coalesce(systems.source, 'sum_of_points') as source
    from sums
    inner join {{ ref('int_outside_shares') }} as outside using (region, season, origin_year)
    left join
        {{ ref('int_system_forecast') }} as systems
        using (region, season, origin_year, year, scenario, poe)
)

select
    region,
    season,
    year,
    scenario,
    poe,
    stated_mw + added_mw as demand_mw,
    source,
    stated_mw * outside_share as outside_mw,
    scaling_factor,
    added_mw
from totals
