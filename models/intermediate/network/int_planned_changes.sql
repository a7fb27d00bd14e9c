-- A block load or transfer counts in a forecast season if it is in place on the season's middle day. Its
-- change is that, less whatever the starting point already holds. The backtest uses none.
with changes as (
    select * from {{ ref('int_network_changes') }}
),

years as (
    select * from {{ ref('int_forecast_years') }}
    where is_published and horizon > 0
),

started as (
    select * from {{ ref('int_baseline') }}
    semi join years using (season, origin_year)
),

steps as (
    select
        changes.source_file,
        changes.source_line,
        changes.series_id,
        changes.kind,
        years.season,
        years.origin_year,
        years.year,
        scenarios.scenario,
        if({{ is_in_place('years.middle_on', 'years.season') }}, changes.mw, 0) as requested_mw,
        changes.expected_mw * cast(
            {{ is_in_place('years.middle_on', 'years.season') }}
            and coalesce(changes.scenario, scenarios.scenario) = scenarios.scenario as integer
        ) as future_mw,
        changes.expected_mw * cast(
            {{ is_in_place('years.origin_ends_on', 'years.season') }}
            and changes.is_in_history
            -- A point with no history has no starting point to hold anything.
            and (
                changes.series_id not like 'point:%'
                or (changes.series_id, years.season) in (
                    select (series_id, season) from started
                )
            ) as integer
        ) as starting_mw
    from changes
    cross join years
    cross join (values ('low'), ('medium'), ('high')) as scenarios (scenario)
)

select
    * exclude (requested_mw, future_mw, starting_mw),
    arg_max(requested_mw, abs(requested_mw)) as requested_mw,
    {{ exact_sum('future_mw') }} as counted_mw,
    {{ exact_sum('future_mw - starting_mw') }} as change_mw
from steps
group by all
