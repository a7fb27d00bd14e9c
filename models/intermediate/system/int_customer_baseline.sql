-- A customer's forecast at every POE level and scenario. Ratios are the customer's own where given; otherwise
-- the system forecast's for a distributor, and 1 for a direct customer, subject to the least gap.
-- `added_mw` is what the system forecast does not hold: a distributor's added block loads, and a direct
-- customer's plans beyond a supplied forecast or, under our model, beyond its last peak.
with settings as (
    select * from {{ ref('settings') }}
),

submitted as (
    select * from {{ ref('int_bottom_up') }}
),

-- With no system forecast, the point's own forecast gives the ratios.
guides as (
    select
        own.*,
        coalesce(systems.demand_mw, own.unreconciled_mw - own.added_mw) as guide_mw,
        max(guide_mw) filter (where own.poe = 50) over levels as poe50_mw,
        max(own.added_mw) filter (where own.poe = 50) over levels as added_loads_mw,
        max(guide_mw) filter (where own.poe = 50 and own.scenario = 'medium')
            over (partition by own.series_id, own.season, own.year) as medium_mw
    from {{ ref('int_trend_forecast') }} as own
    semi join submitted using (series_id, season, origin_year, year)
    left join
        {{ ref('int_system_forecast') }} as systems
        using (region, season, origin_year, year, scenario, poe)
    where own.is_applied
    window levels as (partition by own.series_id, own.season, own.year, own.scenario)
),

ratios as (
    select
        submitted.*,
        guides.scenario,
        guides.poe,
        guides.added_loads_mw,
        coalesce(
            case guides.scenario when 'low' then paths.low_ratio when 'high' then paths.high_ratio end,
            case when not submitted.is_direct_customer then guides.poe50_mw / nullif(guides.medium_mw, 0) end,
            1
        ) as scenario_ratio,
        coalesce(
            case guides.poe when 10 then paths.poe10_ratio when 90 then paths.poe90_ratio end,
            case when not submitted.is_direct_customer then guides.guide_mw / nullif(guides.poe50_mw, 0) end,
            1
        ) as poe_ratio
    from guides
    inner join submitted using (series_id, season, origin_year, year)
    inner join {{ ref('int_customer_paths') }} as paths
        on submitted.owner_id = paths.series_id and guides.season = paths.season and guides.year = paths.year
),

levels as (
    select
        ratios.*,
        case ratios.poe
            when 10 then greatest(ratios.poe_ratio, 1 + settings.reconciliation_min_poe_gap + 1e-6)
            else least(ratios.poe_ratio, 1)
        end as level_ratio,
        (ratios.aligned_mw + if(ratios.is_direct_customer, ratios.held_mw, 0))
        * ratios.scenario_ratio as poe50_mw
    from ratios
    cross join settings
),

starts as (
    select * from {{ ref('int_large_load_history') }}
    where year = origin_year and is_live
),

split as (
    select
        levels.*,
        levels.poe50_mw * levels.level_ratio
        + if(levels.is_direct_customer, 0, levels.added_loads_mw) as total_mw,
        levels.level_ratio * case
            when not levels.is_direct_customer then levels.poe50_mw
            when basis.is_supplied
                then coalesce(supplied.poe50_mw - supplied.held_mw, starts.delivered_own_peak_mw, 0)
            when basis.is_modelled then coalesce(starts.delivered_own_peak_mw, 0)
            else levels.poe50_mw
        end as in_system_mw
    from levels
    inner join {{ ref('int_system_basis') }} as basis using (region, season, year, scenario)
    left join starts using (series_id, season, origin_year)
    left join levels as supplied
        on
            levels.series_id = supplied.series_id
            and levels.season = supplied.season
            and basis.supplied_year = supplied.year
            and basis.supplied_scenario = supplied.scenario
            and levels.poe = supplied.poe
)

select
    connection_point,
    season,
    year,
    scenario,
    poe,
    greatest(total_mw, 0) as delivered_mw,
    greatest(total_mw, 0) - greatest(in_system_mw, 0) as added_mw
from split
