-- Our own view of each system, as delivered demand. It is the top-down model where there is one. Otherwise
-- it is the points' coincident POE50, spread to other levels as the system's own history is.
-- Load that is added to the system forecast afterwards is no part of it.
with outside as (
    select * from {{ ref('int_outside_shares') }}
),

points as (
    select
        *,
        unreconciled_mw - added_mw as in_system_mw,
        max(in_system_mw) filter (where scenario = 'medium')
            over (partition by series_id, season, origin_year, year, poe) as medium_mw
    from {{ ref('int_trend_forecast') }}
    where is_applied and counts_in_system
),

-- A distributor's low and high widen the system's.
planned as (
    select
        points.*,
        diversity.diversity_factor,
        case points.scenario when 'low' then customers.low_ratio when 'high' then customers.high_ratio end
            as customer_ratio,
        case
            when customer_ratio is null or points.is_retired or customers.is_direct_customer
                then points.in_system_mw
            else greatest(points.medium_mw + customers.own_peak_mw * (customer_ratio - 1), 0)
        end as mw
    from points
    inner join {{ ref('int_future_diversity') }} as diversity using (series_id, season, origin_year, year)
    left join {{ ref('int_customer_paths') }} as customers using (series_id, season, origin_year, year)
),

bottom_up as (
    select
        region,
        season,
        origin_year,
        year,
        scenario,
        poe,
        'system:' || region as series_id,
        {{ exact_sum('mw * diversity_factor') }} as coincident_mw
    from planned
    group by all
),

spreads as (
    select
        series_id,
        season,
        origin_year,
        arg_max(poe10_mw / poe50_mw, year) as poe10_ratio,
        arg_max(poe90_mw / poe50_mw, year) as poe90_ratio
    from {{ ref('int_trend_history') }}
    where series_id like 'system:%' and poe50_mw > 0
    group by all
),

-- The top-down model is fitted to what the system's meter saw, which may be only the sum of the points.
top_down as (
    select
        *,
        'system:' || region as series_id
    from {{ ref('int_top_down_forecast') }}
),

delivered as (
    select
        top_down.region,
        top_down.season,
        top_down.origin_year,
        top_down.year,
        top_down.scenario,
        top_down.poe,
        (top_down.underlying_mw + steps.steps_mw)
        * (1 - outside.measured_share) / (1 - outside.outside_share) as top_down_mw
    from top_down
    inner join outside using (region, season, origin_year)
    inner join
        {{ ref('int_forecast_steps') }} as steps
        using (series_id, season, origin_year, year, scenario, poe)
),

-- A model with no scenarios of its own takes the points'.
candidates as (
    select
        bottom_up.* exclude (coincident_mw),
        bottom_up.coincident_mw / (1 - outside.outside_share) as bottom_up_mw,
        max(bottom_up_mw) filter (where bottom_up.poe = 50) over levels as bottom_up_poe50_mw,
        max(bottom_up_mw) filter (where bottom_up.scenario = 'medium') over scenarios as bottom_up_medium_mw,
        case bottom_up.poe when 10 then spreads.poe10_ratio when 90 then spreads.poe90_ratio else 1 end
            as ratio,
        coalesce(
            delivered.top_down_mw,
            max(delivered.top_down_mw) filter (where bottom_up.scenario = 'medium') over scenarios
            * bottom_up_mw / nullif(bottom_up_medium_mw, 0)
        ) as modelled_mw
    from bottom_up
    inner join outside using (region, season, origin_year)
    left join spreads using (series_id, season, origin_year)
    left join delivered using (region, season, origin_year, year, scenario, poe)
    window
        levels as (partition by region, season, origin_year, year, scenario),
        scenarios as (partition by region, season, origin_year, year, poe)
),

-- Points that have all closed cannot be scaled to a model that expects load.
judged as (
    select
        *,
        bool_and(coalesce(modelled_mw, 0) > 0 and bottom_up_medium_mw > 0)
            over (partition by region, season, origin_year) as is_top_down
    from candidates
)

select
    region,
    season,
    origin_year,
    year,
    scenario,
    poe,
    is_top_down,
    case when is_top_down then modelled_mw else coalesce(bottom_up_poe50_mw * ratio, bottom_up_mw) end
        as own_mw,
    bottom_up_mw
from judged
