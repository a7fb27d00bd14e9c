-- A point is live at an origin if it carried load recently, or is in a yearly pause, and has not been
-- retired. For the published forecast that is judged at the end of history, so summer and winter agree.
-- A live point is idle if it was already in service, and was metered but carried nothing in the
-- origin's season.
{% set grace_days = 45 %}

with settings as (
    select * from {{ ref('settings') }}
),

origins as (
    select
        origins.*,
        case when origins.is_published then study_end.ends_on else origins.ends_on end as judged_on
    from {{ ref('int_origins') }} as origins
    cross join {{ ref('int_study_end') }} as study_end
),

loaded_days as (
    select * from {{ ref('int_cleaned_days') }}
    where fault is distinct from 'no_load'
),

recent_dates as (
    select
        origins.season,
        origins.origin_year,
        origins.judged_on,
        origins.judged_on - cast(unnest(range(settings.cleaning_retired_after_days)) as integer) as date
    from origins
    cross join settings
),

loaded_months as (
    select
        stream_key,
        min(date) as first_date,
        max(date) as last_date
    from loaded_days
    group by stream_key, date_trunc('month', date)
),

pauses as (
    select
        loaded_months.stream_key,
        loaded_months.first_date as returned_on,
        lag(loaded_months.last_date) over (
            partition by loaded_months.stream_key order by loaded_months.first_date
        ) as paused_on
    from loaded_months
    cross join settings
    qualify returned_on - paused_on between settings.cleaning_retired_after_days - {{ grace_days }} and 365
),

-- A ski field or a pump that ran until about the date of last year's pause is expected back as it was then.
loaded as (
    select
        pauses.stream_key,
        origins.season,
        origins.origin_year,
        origins.judged_on
    from pauses
    inner join origins on origins.judged_on - pauses.returned_on between 0 and 365 + {{ grace_days }}
    inner join loaded_days
        on
            pauses.stream_key = loaded_days.stream_key
            and loaded_days.date between pauses.returned_on and origins.judged_on
    group by pauses.stream_key, pauses.paused_on, origins.season, origins.origin_year, origins.judged_on
    having abs(max(loaded_days.date) - (pauses.paused_on + 365)) <= {{ grace_days }}
    union
    select
        loaded_days.stream_key,
        recent_dates.season,
        recent_dates.origin_year,
        recent_dates.judged_on
    from loaded_days
    inner join recent_dates on loaded_days.date = recent_dates.date
),

idle_seasons as (
    select
        days.stream_key,
        calendar.season,
        calendar.year as origin_year,
        min(days.date) as first_date
    from {{ ref('int_cleaned_days') }} as days
    inner join {{ ref('int_calendar') }} as calendar on days.date = calendar.date
    group by all
    having bool_and(days.fault is not distinct from 'no_load')
)

select
    'point:' || spans.connection_point as series_id,
    spans.connection_point,
    spans.region,
    spans.counts_in_system,
    loaded.season,
    loaded.origin_year,
    coalesce(idle_seasons.first_date > spans.first_load_on, false) as is_idle
from {{ ref('int_service_spans') }} as spans
inner join loaded using (stream_key)
left join idle_seasons using (stream_key, season, origin_year)
where spans.retired_on is null or spans.retired_on > loaded.judged_on
