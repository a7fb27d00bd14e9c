-- The top-down forecast is the combined models', with large loads added back once, at every POE level alike.
with settings as (
    select * from {{ ref('settings') }}
),

modelled as (
    select
        region,
        subject as season,
        origin_year,
        year,
        scenario,
        poe,
        model_name,
        source as scenario_basis,
        value as modelled_mw,
        lowest_model as lowest_model_mw,
        highest_model as highest_model_mw
    from {{ ref('int_peak_model_results') }}
    where record = 'forecast'
),

fitted as (
    select distinct
        region,
        season,
        origin_year,
        is_taken_out
    from {{ ref('int_peak_model_history') }}
),

large_loads as (
    select
        region,
        season,
        origin_year,
        year,
        {{ exact_sum('case when fitted.is_taken_out then loads.start_mw else 0 end + loads.change_mw') }}
            as mw
    from {{ ref('int_large_load_forecast') }} as loads
    inner join fitted using (region, season, origin_year)
    group by all
),

totals as (
    select
        modelled.*,
        coalesce(large_loads.mw, 0) as large_loads_mw,
        modelled.modelled_mw + large_loads_mw as total_mw
    from modelled
    semi join {{ ref('int_forecast_years') }} using (season, origin_year, year)
    left join large_loads using (region, season, origin_year, year)
),

with_median as (
    select
        *,
        max(total_mw) filter (where poe = 50)
            over (partition by region, season, origin_year, year, scenario)
            as poe50_mw
    from totals
)

select
    levels.region,
    levels.season,
    levels.origin_year,
    levels.year,
    levels.scenario,
    levels.poe,
    case levels.poe
        -- The extra millionth keeps the least gap from being lost to rounding.
        when 10
            then
                greatest(
                    levels.total_mw,
                    levels.poe50_mw + abs(levels.poe50_mw) * (settings.reconciliation_min_poe_gap + 1e-6)
                )
        else least(levels.total_mw, levels.poe50_mw)
    end as underlying_mw,
    levels.model_name,
    levels.modelled_mw,
    levels.lowest_model_mw,
    levels.highest_model_mw,
    levels.large_loads_mw,
    levels.scenario_basis
from with_median as levels
cross join settings
