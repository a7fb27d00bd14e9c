-- How much of each block load is added to the system forecast, where the register does not say. A supplied
-- forecast holds it as far as that forecast goes. Our model holds only loads that together stay small beside
-- its growth, smallest first, and none at the large loads that it is fitted without.
with settings as (
    select * from {{ ref('settings') }}
),

register as (
    select
        source_file,
        source_line,
        in_system_forecast
    from {{ ref('stg_block_loads') }}
),

submitted as (
    select distinct
        series_id,
        season
    from {{ ref('int_customer_paths') }}
    where is_direct_customer
),

loads as (
    select
        changes.*,
        basis.* exclude (season, year, scenario),
        register.in_system_forecast as is_stated_in,
        large_loads.connection_point is not null as is_at_large_load,
        submitted.series_id is not null as is_in_submission,
        max(abs(changes.change_mw)) over (partition by source_file, source_line, season) as size_mw
    from {{ ref('int_planned_changes') }} as changes
    inner join register using (source_file, source_line)
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('int_system_basis') }} as basis using (region, season, year, scenario)
    left join submitted using (series_id, season)
    left join {{ ref('int_large_load_points') }} as large_loads
        on series.name = large_loads.connection_point
    where series.counts_in_system
),

-- Loads of one size are peers in the running total, so the order of the register's lines decides nothing.
stacked as (
    select
        *,
        sum(cast(if(is_stated_in is null and not is_at_large_load, abs(change_mw), 0) as decimal(38, 12)))
            over (partition by region, season, year, scenario order by size_mw) as stacked_mw
    from loads
),

judged as (
    select
        stacked.*,
        not stacked.is_at_large_load and stacked.is_modelled and bool_and(
            stacked.stacked_mw
            <= settings.reconciliation_absorbed_growth_share * greatest(stacked.modelled_growth_mw, 0)
            or stacked.change_mw = 0
        ) over (partition by stacked.source_file, stacked.source_line, stacked.season) as is_small
    from stacked
    cross join settings
),

explained as (
    select
        judged.*,
        case
            when judged.is_in_submission and (judged.is_stated_in is not false or not judged.is_supplied)
                then 'direct_customers_forecast'
            when judged.is_stated_in is not null then 'stated'
            when judged.is_supplied then 'supplied_forecast'
            when not judged.is_modelled then 'no_system_forecast'
            when judged.is_at_large_load then 'at_large_load'
            when judged.is_small then 'small_beside_growth'
            else 'large_beside_growth'
        end as reason,
        judged.change_mw - held.change_mw as beyond_supplied_mw
    from judged
    left join loads as held
        on
            judged.source_file = held.source_file
            and judged.source_line = held.source_line
            and judged.season = held.season
            and judged.supplied_year = held.year
            and judged.supplied_scenario = held.scenario
)

select
    source_file,
    source_line,
    series_id,
    region,
    season,
    origin_year,
    year,
    scenario,
    requested_mw,
    counted_mw,
    change_mw,
    reason,
    case
        when reason in ('at_large_load', 'large_beside_growth') then change_mw
        when reason = 'stated' and not is_stated_in then change_mw
        when reason = 'supplied_forecast' and not is_small then beyond_supplied_mw
        else 0
    end as added_mw,
    -- What our top-down forecast adds to its model, even where a supplied forecast is used instead.
    if(
        is_in_submission or coalesce(if(is_supplied and is_stated_in, null, is_stated_in), is_small),
        0,
        change_mw
    ) as beyond_model_mw
from explained
