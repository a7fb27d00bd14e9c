-- Minimum demand often falls between the seasons, so those days join the season that follows them.
-- A dip in underlying demand far below the season's other low days is an outage or switching, and is left
-- out, unless it is negative: an outage cannot export.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('int_interval_settings') }}
),

season_years as (
    select * from {{ ref('int_season_years') }}
    where season != 'shoulder'
),

half_years as (
    select
        calendar.date,
        season_years.season,
        season_years.year
    from {{ ref('int_calendar') }} as calendar
    asof join season_years on calendar.date <= season_years.ends_on
),

days as (
    select
        daily.* exclude (season, year),
        half_years.season,
        half_years.year
    from {{ ref('int_daily_demand') }} as daily
    inner join half_years on daily.date = half_years.date
    where daily.is_usable and daily.series_id like 'point:%'
),

usual as (
    select
        days.series_id,
        days.season,
        days.year,
        median(days.underlying_minimum_mw) as usual_minimum_mw,
        quantile_disc(days.underlying_minimum_mw, 0.1) as low_minimum_mw,
        median(greatest(days.underlying_peak_mw, -days.underlying_minimum_mw)) as usual_peak_mw
    from days
    cross join settings
    group by all
    having count(*) >= 182 * any_value(settings.normalisation_min_season_coverage) and usual_peak_mw > 0
)

select
    days.series_id,
    days.season,
    days.year,
    days.date,
    days.delivered_minimum_mw,
    days.underlying_minimum_mw,
    days.sunlit_minimum_mw,
    days.sunlit_pv_per_mw,
    usual.usual_peak_mw,
    greatest(usual.usual_minimum_mw, 0) / usual.usual_peak_mw as minimum_to_peak
from days
inner join usual using (series_id, season, year)
cross join settings
where
    days.underlying_minimum_mw >= usual.low_minimum_mw - settings.minimum_dip_share * usual.usual_minimum_mw
    or days.underlying_minimum_mw < 0
