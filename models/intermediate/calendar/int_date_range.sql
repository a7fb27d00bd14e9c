-- The calendar runs from the oldest weather that can be used to beyond the forecast's horizon.
with settings as (
    -- Rendered, so that even a dry run (--empty) has a range to give the Python models.
    select * from {{ ref('settings').render() }}
),

readings as (
    select
        cast(min(first_at) as date) as first_date,
        cast(max(last_at) as date) as last_date
    from {{ ref('stg_reading_sources') }}
),

-- A study of energy alone may have no readings; any range then serves.
span as (
    select
        coalesce(first_date, date '2000-01-01') - 2 as first_date,
        coalesce(last_date, date '2000-01-01') as last_date
    from readings
)

select
    make_date(year(span.first_date) - settings.normalisation_weather_years - 1, 1, 1) as first_date,
    span.first_date as first_reading_date,
    make_date(year(span.last_date) + settings.horizon_years + 2, 12, 31) as last_date
from span
cross join settings
