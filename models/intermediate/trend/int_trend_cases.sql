-- A trend is chosen for each live point, season and origin. Its latest actual peak, on the origin's
-- network, is where it starts if no recent season could be normalised.
with settings as (
    select * from {{ ref('settings') }}
),

origins as (
    select
        *,
        max(origin_year) over (partition by season) as published_year
    from {{ ref('int_origins') }}
),

network as (
    select * from {{ ref('int_network_at_origins') }}
),

actuals as (
    select
        peaks.series_id,
        origins.season,
        origins.origin_year,
        arg_max(peaks.adjusted_actual_mw, peaks.year) as actual_mw
    from {{ ref('int_seasonal_peaks') }} as peaks
    cross join settings
    inner join origins
        on
            peaks.season = origins.season
            and origins.origin_year - peaks.year between 0 and settings.trend_stale_years - 1
    where peaks.usable_days >= settings.trend_min_fallback_days
    group by all
),

-- History was given today's vehicles and the like. Monthly levels are raised by the same factors.
stock as (
    select
        series_id,
        season,
        origin_year,
        list(origin_year - year order by year desc) as stock_ages,
        list(poe50_mw / (poe50_mw - stock_mw) order by year desc) as stock_factors
    from {{ ref('int_trend_history') }}
    where year < origin_year and poe50_mw > greatest(stock_mw, 0)
    group by all
    having bool_or(stock_mw != 0)
),

switching as (
    select history.*
    from {{ ref('int_normalised_history') }} as history
    cross join settings
    where history.year = history.origin_year and settings.normalisation_model = 'calibrated'
)

select
    live.series_id,
    live.season,
    live.origin_year,
    live.connection_point,
    live.region,
    series.area,
    series.load_class,
    origins.ends_on,
    origins.is_published,
    least(
        origins.origin_year + settings.horizon_years,
        case when not origins.is_published then origins.published_year end
    ) as last_year,
    actuals.actual_mw + coalesce(network.shift_mw, 0) as actual_mw,
    switching.switching_mw,
    months.monthly_mw,
    network.in_place_mw,
    stock.stock_ages,
    stock.stock_factors,
    dates.known_until,
    dates.months_after,
    dates.season_months
from {{ ref('int_live_points') }} as live
inner join {{ ref('int_series') }} as series using (series_id)
inner join origins using (season, origin_year)
inner join {{ ref('int_origin_dates') }} as dates using (season, origin_year)
left join {{ ref('int_monthly_levels') }} as months using (series_id, season, origin_year)
left join actuals using (series_id, season, origin_year)
left join network using (series_id, season, origin_year)
left join stock using (series_id, season, origin_year)
left join switching using (series_id, season, origin_year)
cross join settings
