-- A season's peak as metered, as cleaned, with generation added back, and on the last year's network.
{{ config(meta={'stored_as': 'batches'}) }}

with series as (
    select * from {{ ref('int_series') }}
),

season_years as (
    select * from {{ ref('int_season_years') }}
    where season != 'shoulder'
),

days as (
    select
        *,
        {{ earliest_first('delivered_peak_mw', '(date - make_date(year - 1, 1, 1))') }} as delivered_rank,
        {{ earliest_first('adjusted_peak_mw', '(date - make_date(year - 1, 1, 1))') }} as adjusted_rank
    from {{ ref('int_daily_demand') }}
    where not is_excluded
),

-- The raw peak counts every day, even those that cleaning or a planner set aside.
metered as (
    select
        series.series_id,
        calendar.season,
        calendar.year,
        max(cleaned.peak_mw) as peak_mw,
        arg_max(cleaned.peak_at, (cleaned.peak_mw, -epoch(cleaned.peak_at))) as peak_at
    from {{ ref('int_cleaned_days') }} as cleaned
    inner join series on cleaned.stream_key = series.meter_key
    inner join {{ ref('int_calendar') }} as calendar on cleaned.date = calendar.date
    group by all
    having bool_or(cleaned.fault is distinct from 'no_load')
),

cleaned as (
    select
        series_id,
        season,
        year,
        cast(count(*) filter (where is_usable) as integer) as usable_days,
        max(delivered_peak_mw) as cleaned_actual_mw,
        arg_max(delivered_peak_at, delivered_rank) as cleaned_peak_at,
        arg_max_null(mvar_at_peak, delivered_rank) as mvar_at_peak,
        max(underlying_peak_mw) as underlying_actual_mw,
        max(adjusted_peak_mw) as adjusted_actual_mw,
        arg_max(date, adjusted_rank) as peak_date
    from days
    group by all
),

combined as (
    select
        coalesce(metered.series_id, cleaned.series_id) as series_id,
        coalesce(metered.season, cleaned.season) as season,
        coalesce(metered.year, cleaned.year) as year,
        coalesce(metered.peak_mw, cleaned.cleaned_actual_mw) as metered_actual_mw,
        coalesce(metered.peak_at, cleaned.cleaned_peak_at) as metered_peak_at,
        coalesce(cleaned.usable_days, 0) as usable_days,
        cleaned.* exclude (series_id, season, year, usable_days)
    from metered
    full join cleaned
        on
            metered.series_id = cleaned.series_id
            and metered.season = cleaned.season
            and metered.year = cleaned.year
)

select
    combined.*,
    combined.usable_days / season_years.days as coverage
from combined
inner join season_years on combined.season = season_years.season and combined.year = season_years.year
