-- What each method would have forecast at each earlier origin, beside what the meter then showed.
with pairs as (
    select * from {{ ref('int_backtest_pairs') }}
),

study as (
    select coalesce(bool_or(is_reconciled), false) as has_reconciled from pairs
),

trends as (
    select
        connection_point,
        season,
        origin_year,
        year,
        trend_method as method,
        is_applied,
        max(unreconciled_mw) filter (where poe = 10) as poe10_mw,
        max(unreconciled_mw) filter (where poe = 50) as poe50_mw,
        max(unreconciled_mw) filter (where poe = 90) as poe90_mw
    from {{ ref('int_adjusted_forecast') }}
    where scenario = 'medium' and not is_published
    group by all
),

forecasts as (
    select
        trends.* exclude (is_applied),
        trends.is_applied and not study.has_reconciled as is_published_method
    from trends
    cross join study
    union all by name
    select
        pairs.connection_point,
        pairs.season,
        pairs.origin_year,
        pairs.year,
        'reconciled' as method,
        true as is_published_method,
        pairs.poe10_mw,
        pairs.poe50_mw,
        pairs.poe90_mw
    from pairs
    inner join study on study.has_reconciled
    union all by name
    select
        connection_point,
        season,
        origin_year,
        year,
        'last_actual' as method,
        false as is_published_method,
        last_metered_mw as poe50_mw
    from pairs
)

select
    forecasts.method,
    pairs.connection_point,
    pairs.region,
    pairs.season,
    pairs.origin_year,
    pairs.year,
    pairs.horizon,
    forecasts.is_published_method,
    forecasts.method = 'reconciled' and pairs.is_reconciled as is_reconciled,
    forecasts.poe10_mw,
    forecasts.poe50_mw,
    forecasts.poe90_mw,
    case when forecasts.is_published_method then ranges.low_mw end as low_mw,
    case when forecasts.is_published_method then ranges.high_mw end as high_mw,
    pairs.metered_actual_mw,
    pairs.cleaned_actual_mw,
    pairs.last_metered_mw,
    pairs.last_cleaned_mw,
    dates.known_until
from pairs
inner join forecasts using (connection_point, season, origin_year, year)
inner join {{ ref('int_planning_ranges') }} as ranges using (connection_point, season, origin_year, year)
inner join {{ ref('int_origin_dates') }} as dates using (season, origin_year)
