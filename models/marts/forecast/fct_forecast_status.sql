-- Whether each point has a forecast in each season, and if not, why.
with settings as (
    select * from {{ ref('settings') }}
),

origins as (
    select * from {{ ref('int_origins') }}
    where is_published
),

forecast as (
    select
        connection_point,
        season,
        bool_or(trend_method = 'new_point') as is_new
    from {{ ref('int_published_forecast') }}
    group by all
),

summed as (
    select distinct
        connection_point,
        season
    from {{ ref('int_every_level') }}
),

points as (
    select
        spans.*,
        seasons.season,
        origins.origin_year,
        study_end.ends_on as study_ends_on,
        'point:' || spans.connection_point as series_id
    from {{ ref('int_service_spans') }} as spans
    cross join (values ('summer'), ('winter')) as seasons (season)
    cross join {{ ref('int_study_end') }} as study_end
    left join origins on seasons.season = origins.season
),

statuses as (
    select
        points.*,
        if(live.is_idle, 'it carries no load in ' || points.season, choices.no_forecast_reason) as why_not,
        case
            when forecast.is_new then 'new'
            when forecast.is_new is not null then 'forecast'
            when not list_contains(settings.outputs, 'max_demand') then 'not_requested'
            when points.last_load_on is null then 'no_data'
            when points.origin_year is null then 'no_season'
            when live.series_id is null then 'retired'
            else 'too_little_history'
        end as status
    from points
    cross join settings
    left join forecast using (connection_point, season)
    left join {{ ref('int_live_points') }} as live using (series_id, season, origin_year)
    left join {{ ref('int_trend_choices') }} as choices using (series_id, season, origin_year)
)

select
    connection_point,
    season,
    status,
    status in ('new', 'forecast') as has_forecast,
    case status
        when 'not_requested' then 'The study does not ask for maximum demand.'
        when 'no_data' then 'It has no metered load, and no block load or transfer brings it any.'
        when 'no_season' then 'The meter data does not cover enough of any ' || season || '.'
        when 'retired'
            then
                case
                    when retired_on <= study_ends_on then 'It was retired on ' || retired_on
                    else 'Its last load was on ' || last_load_on
                end || '.'
        when 'too_little_history'
            then upper(why_not[1]) || rtrim(why_not[2:], '.') || '.'
    end as reason
from statuses
union all
select
    levels.connection_point,
    seasons.season,
    if(summed.connection_point is null, 'no_data', 'sum_of_children') as status,
    summed.connection_point is not null as has_forecast,
    if(has_forecast, null, 'It has no meter, and no point under it has a forecast.') as reason
from {{ ref('stg_network_levels') }} as levels
cross join (values ('summer'), ('winter')) as seasons (season)
left join summed using (connection_point, season)
where levels.is_summed
