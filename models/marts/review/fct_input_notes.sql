-- Besides the readers' own notes, say where a system forecast, submission, block load, transfer or override
-- could not apply, where a load displaces others, and where the latest readings were disbelieved.
with unused_forecasts as (
    select distinct
        supplied.region,
        supplied.season
    from {{ ref('stg_system_forecast') }} as supplied
    where (supplied.region, supplied.season) not in (
        select (used.region, used.season) from {{ ref('fct_system_demand') }} as used
        where used.source = 'supplied'
    )
),

unplaced_loads as (
    select changes.*
    from {{ ref('int_network_changes') }} as changes
    inner join {{ ref('int_study_end') }} as study_end on changes.start_date > study_end.ends_on
    where
        changes.series_id = 'point:' || changes.connection_point
        and changes.mw > 0
        and changes.connection_point in (
            select statuses.connection_point from {{ ref('fct_forecast_status') }} as statuses
            where statuses.status = 'retired'
        )
),

-- A whole point's load is usually stated at POE10, so only more than that is worth a warning.
overdrawn as (
    select
        connection_point,
        season,
        year,
        -(baseline_mw + block_loads_mw + transfers_mw) as short_mw
    from {{ ref('int_published_forecast') }}
    where scenario = 'medium' and poe = 10 and transfers_mw < 0 and short_mw >= 0.05 and not is_retired
    qualify row_number() over (partition by connection_point order by year, season) = 1
),

displacing as (
    select * from {{ ref('fct_load_pipeline') }}
    where lowers_neighbours
    qualify
        row_number() over (
            partition by source_file, source_line
            order by scenario != 'medium', neighbour_change, year, season, scenario
        ) = 1
),

superseded as (
    select distinct
        source_file,
        source_line,
        connection_point
    from {{ ref('fct_load_pipeline') }}
    where reason = 'direct_customers_forecast'
    union
    select
        loads.source_file,
        loads.source_line,
        loads.connection_point
    from {{ ref('fct_load_pipeline') }} as loads
    inner join {{ ref('fct_customer_forecasts') }} as customers using (connection_point, season, year)
    where loads.added_mw != 0 and customers.is_direct_customer and customers.held_mw = 0
),

-- Direct customers are never scaled, so a supplied forecast with no room for them gives way.
overruled as (
    select
        region,
        season,
        year,
        scenario,
        poe,
        max(system_added_mw) - {{ exact_sum('added_mw * diversity_factor') }} as moved_mw
    from {{ ref('int_published_forecast') }}
    semi join {{ ref('stg_system_forecast') }} using (region, season, year, scenario, poe)
    where counts_in_system
    group by region, season, year, scenario, poe
    having bool_or(is_direct_customer) and abs(moved_mw) > 0.01 * max(target_mw)
    qualify
        row_number()
            over (partition by region order by abs(moved_mw) desc, year, season asc, scenario asc, poe asc)
        = 1
),

unused_areas as (
    select
        submitted.source_file,
        submitted.area,
        submitted.season,
        min(submitted.source_line) as source_line
    from {{ ref('stg_customer_forecasts') }} as submitted
    anti join {{ ref('int_bottom_up') }} as used
        on submitted.series_id = used.owner_id and submitted.season = used.season
    where submitted.area is not null
    group by all
),

unused_energy as (
    select
        source_file,
        connection_point,
        min(submitted.source_line) as source_line
    from {{ ref('stg_customer_energy') }} as submitted
    left join {{ ref('int_customer_energy') }} as used using (connection_point, year, scenario)
    group by all
    having count(used.region) = 0
),

-- Powerlink checks the sum of its customers' energy against the econometric forecast.
departures as (
    select
        region,
        year,
        {{ exact_sum('if(is_large_load, 0, customer_forecast_gwh)') }}
        / nullif({{ exact_sum('delivered_gwh - customer_forecast_gwh') }}, 0) as share
    from {{ ref('int_customer_energy') }}
    where scenario = 'medium' and counts_in_system
    group by region, year
    qualify year = max(year) over (partition by region)
),

trends as (
    select choices.*
    from {{ ref('int_trend_choices') }} as choices
    inner join {{ ref('int_origins') }} as origins using (season, origin_year)
    where origins.is_published and choices.start_basis is not null
),

unused_overrides as (
    select overrides.*
    from {{ ref('stg_overrides') }} as overrides
    anti join trends
        on
            trends.series_id = 'point:' || overrides.connection_point
            and coalesce(overrides.season, trends.season) = trends.season
    where
        coalesce(overrides.trend, overrides.growth_from, overrides.start) is not null
        or coalesce(overrides.growth_rate, overrides.start_mw) is not null
),

history_ends as (
    select ends_on from {{ ref('int_study_end') }}
    union
    select ends_on from {{ ref('int_origins') }}
    where is_published
),

-- A rise that is still there when history or its last season ends may be real load that has yet to last.
disbelieved as (
    select cleaning.*
    from {{ ref('fct_data_cleaning') }} as cleaning
    semi join history_ends
        on cleaning.first_date <= history_ends.ends_on and cleaning.last_date > history_ends.ends_on - 7
    where cleaning.reason = 'out_of_scale'
)

select * from {{ ref('int_notes_on_futures') }}
union all
select distinct
    severity,
    file,
    cast(line as integer) as line,
    message,
    remedy
from {{ ref('stg_problems') }}
union all
select
    'warning' as severity,
    'system_forecast' as file,
    null as line,
    'No ' || season || ' row for ' || region || ' falls in a forecast year, so none is used.' as message,
    'Check the years: a season is named by the year in which it ends.' as remedy
from unused_forecasts
union all
select
    'warning' as severity,
    source_file as file,
    cast(source_line as integer) as line,
    connection_point || ' is retired, so this load is in no forecast.' as message,
    'To bring a site back, register it under a new name.' as remedy
from unplaced_loads
union all
select
    'warning' as severity,
    'transfers' as file,
    null as line,
    printf(
        'Transfers take %.1f MW more than %s has in %s %d. It stops at zero, so the total rises.',
        short_mw, connection_point, season, year
    ) as message,
    'Check their MW.' as remedy
from overdrawn
union all
select
    'warning' as severity,
    source_file as file,
    source_line as line,
    printf(
        '%s at %s is taken to be in the system forecast. As it arrives, the other scaled points '
        || 'of %s are pushed down: it can account for %.1f%% by %s %d (%s scenario).',
        coalesce('''' || description || '''', 'The block load'), connection_point,
        region, -100 * neighbour_change, season, year, scenario
    ) as message,
    'If the system forecast does not hold it, set its `in_system_forecast` to no.' as remedy
from displacing
union all
select
    'warning' as severity,
    source_file as file,
    source_line as line,
    connection_point || ' is published as its direct customer submitted, so this load does not change it.'
        as message,
    'See that the figures in customer_forecasts include the load.' as remedy
from superseded
union all
select
    'warning' as severity,
    'system_forecast' as file,
    null as line,
    printf(
        'Direct customers are not scaled, and %s does not fit them: its %s %d %s POE%d moves by %+.1f MW.',
        region, season, year, scenario, poe, moved_mw
    ) as message,
    'Check the system forecast against their forecasts.' as remedy
from overruled
union all
select
    'warning' as severity,
    source_file as file,
    cast(source_line as integer) as line,
    'The ' || season || ' forecast for the area ' || area || ' changes no point.' as message,
    'It needs medium POE50 figures in the years forecast, and a live point with no submission of its own.'
        as remedy
from unused_areas
union all
select
    'warning' as severity,
    source_file as file,
    cast(source_line as integer) as line,
    'No row for '
    || connection_point
    || ' is for a year and scenario in which its energy is forecast.' as message,
    'Check the years, and that the point is live.' as remedy
from unused_energy
union all
select
    'warning' as severity,
    'customer_energy' as file,
    null as line,
    printf(
        'Customers other than large loads move the energy of %s by %+.1f%% from our forecast in %d.',
        departures.region, 100 * departures.share, departures.year
    ) as message,
    'Their figures are used as given. Ask them about the difference.' as remedy
from departures
inner join {{ ref('settings') }} as settings on abs(departures.share) > settings.system_validation_tolerance
union all
select
    'warning' as severity,
    source_file as file,
    cast(source_line as integer) as line,
    connection_point || ' has no trend to override, so this row changes no forecast.' as message,
    'Give a point with no recent load a block load or a customer forecast.' as remedy
from unused_overrides
union all
select
    'warning' as severity,
    'meter' as file,
    null as line,
    printf(
        '%s read up to %.1f MW from %s to %s, far above its history. Those days are not used.',
        series, reported_mw, cast(first_date as varchar), cast(last_date as varchar)
    ) as message,
    'Check the unit. If the load is real, see that it is registered as a block load or transfer.' as remedy
from disbelieved
