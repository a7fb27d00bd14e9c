-- From the last metered peak that the trend used to the published forecast, one signed step a column.
with forecast as (
    select * from {{ ref('int_published_forecast') }}
),

last_seasons as (
    select * from {{ ref('int_trend_history') }}
    qualify year = max(year) over (partition by series_id, season, origin_year)
),

-- A point too new to normalise starts from whatever it has metered.
last_peaks as (
    select
        peaks.*,
        origins.origin_year
    from {{ ref('int_seasonal_peaks') }} as peaks
    inner join {{ ref('int_origins') }} as origins on peaks.season = origins.season and origins.is_published
    left join last_seasons
        on
            peaks.series_id = last_seasons.series_id
            and peaks.season = last_seasons.season
            and origins.origin_year = last_seasons.origin_year
    where
        peaks.year <= coalesce(last_seasons.year, origins.origin_year)
        and peaks.adjusted_actual_mw is not null
    qualify peaks.year = max(peaks.year) over (partition by peaks.series_id, peaks.season)
),

starts as (
    select
        forecast.*,
        last_peaks.year as last_metered_year,
        coalesce(last_peaks.metered_actual_mw, 0) as metered_mw,
        coalesce(last_peaks.cleaned_actual_mw, 0) as cleaned_mw,
        coalesce(last_peaks.underlying_actual_mw, 0) as underlying_mw,
        coalesce(last_peaks.adjusted_actual_mw, 0) as adjusted_mw,
        coalesce(
            case forecast.poe
                when 10 then last_seasons.poe10_mw
                when 50 then last_seasons.poe50_mw
                else last_seasons.poe90_mw
            end,
            adjusted_mw
        ) as normalised_mw
    from forecast
    left join last_peaks using (series_id, season, origin_year)
    left join last_seasons using (series_id, season, origin_year)
),

steps as (
    select
        connection_point,
        season,
        year,
        scenario,
        poe,
        last_metered_year,
        metered_mw as last_metered_peak_mw,
        cleaned_mw - metered_mw as cleaning_mw,
        underlying_mw - cleaned_mw as generation_added_back_mw,
        adjusted_mw - underlying_mw as restatement_mw,
        normalised_mw - adjusted_mw as weather_mw,
        start_mw - normalised_mw as starting_point_mw,
        baseline_mw - start_mw as growth_mw,
        block_loads_mw,
        transfers_mw,
        pv_mw,
        vehicles_mw,
        batteries_mw,
        embedded_step_mw as embedded_generation_mw,
        efficiency_mw,
        demand_management_mw,
        other_mw,
        zero_limit_mw,
        customer_forecast_mw,
        repair_mw,
        unreconciled_mw * (applied_factor - 1) as reconciliation_mw,
        non_coincident_mw,
        heat_pumps_mw,
        cast(0 as double) as diversity_mw
    from starts
),

-- A parent with no meter has its children's steps, less what they lose by peaking at different times.
sums as (
    select
        members.parent as connection_point,
        steps.season,
        steps.year,
        steps.scenario,
        steps.poe,
        max(steps.last_metered_year) as last_metered_year,
        {{ exact_sum("columns('_mw$')") }} -- noqa: AL03
    from steps
    inner join
        {{ ref('int_summed_members') }} as members
        on members.series_id = 'point:' || steps.connection_point
    group by all
)

select * from steps
union all by name
select
    sums.* exclude (non_coincident_mw, diversity_mw),
    parents.non_coincident_mw,
    parents.non_coincident_mw - sums.non_coincident_mw as diversity_mw
from sums
inner join {{ ref('int_every_level') }} as parents using (connection_point, season, year, scenario, poe)
