-- The published futures, each with the peak and the energy that its half hours must come to. A minimum's
-- POE10 and POE90 lie as far from POE50 as a year's errors did, relative to each point's usual daily peak.
with settings as (
    select * from {{ ref('settings') }}
),

spreads as (
    select
        season,
        quantile_cont((actual_mw - poe50_mw) / usual_peak_mw / sqrt(horizon), [0.9, 0.5, 0.1]) as errors
    from {{ ref('int_minimum_errors') }}
    where horizon <= 5
    group by season
    having count(*) >= 20
),

-- The part of a block load that must be flat for it to use its stated energy.
flat_shares as (
    select
        loads.source_file,
        loads.source_line,
        (abs(loads.gwh / loads.mw) / 8.76 - bases.load_factor) / (1 - bases.load_factor) as flat_share
    from {{ ref('stg_block_loads') }} as loads
    inner join {{ ref('int_energy_bases') }} as bases using (connection_point)
    where loads.gwh is not null and loads.mw != 0 and bases.load_factor < 1
),

flat_loads as (
    select
        changes.series_id,
        changes.season,
        changes.year,
        changes.scenario,
        {{ exact_sum('changes.change_mw * least(greatest(shares.flat_share, 0), 1)') }} as mw
    from {{ ref('int_planned_changes') }} as changes
    inner join flat_shares as shares using (source_file, source_line)
    group by all
),

energy as (
    select
        series_id,
        year as energy_year,
        scenario,
        delivered_gwh + timing_gwh as gwh
    from {{ ref('int_customer_energy') }}
    where not is_retired
),

cases as (
    select
        cases.* exclude (is_published, is_new, added_mw),
        forecast.connection_point,
        forecast.is_retired,
        forecast.non_coincident_mw as peak_mw,
        forecast.customer_forecast_mw,
        cast(year(seasons.middle_on) as integer)
        + cast(month(seasons.middle_on) > settings.energy_year_end_month as integer) as energy_year,
        cases.scenario = 'medium'
        and cases.poe = 50
        and cases.year - cases.origin_year in (1, settings.horizon_years)
            as has_days,
        cast((cases.poe + 30) // 40 as integer) as position,
        coalesce(
            spreads.errors[position] - spreads.errors[2], (2 - position) * settings.minimum_default_spread
        ) as spread
    from {{ ref('int_future_cases') }} as cases
    inner join
        {{ ref('int_published_forecast') }} as forecast
        using (series_id, season, origin_year, year, scenario, poe)
    inner join {{ ref('int_season_years') }} as seasons using (season, year)
    left join spreads using (season)
    cross join settings
)

select
    cases.* exclude (position, spread),
    coalesce(flat_loads.mw, 0) as flat_block_loads_mw,
    if(cases.is_retired, null, energy.gwh) as energy_gwh,
    -- The band narrows with the load that is planned to leave.
    if(cases.is_retired, 0, cases.spread)
    * greatest(lows.usual_peak_mw + least(cases.block_loads_mw + cases.transfers_mw, 0), 0)
        as minimum_spread_mw,
    lows.last_actual_mw,
    limits.normal_mw,
    limits.firm_mw,
    limits.reverse_mw
from cases
left join {{ ref('int_limits') }} as limits using (connection_point, season, year)
left join flat_loads using (series_id, season, year, scenario)
left join energy using (series_id, energy_year, scenario)
left join {{ ref('int_low_levels') }} as lows using (series_id, season, origin_year)
