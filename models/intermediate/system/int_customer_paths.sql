-- Each point's or area's latest submissions, medium POE50, from their first year to the horizon: straight
-- between stated years, flat after the last. Other levels that were submitted become ratios to that path.
{% set bounds = {'low': 'least', 'high': 'greatest', 'poe90': 'least', 'poe10': 'greatest'} %}

with latest as (
    select * from {{ ref('int_customer_submissions') }}
    where recency = 1
),

stated as (
    select
        series_id,
        connection_point,
        customer,
        season,
        origin_year,
        year,
        max(own_peak_mw) filter (where scenario = 'medium' and poe = 50) as mw,
        max(own_peak_mw) filter (where scenario = 'low' and poe = 50) as low_mw,
        max(own_peak_mw) filter (where scenario = 'high' and poe = 50) as high_mw,
        max(own_peak_mw) filter (where scenario = 'medium' and poe = 10) as poe10_mw,
        max(own_peak_mw) filter (where scenario = 'medium' and poe = 90) as poe90_mw
    from latest
    group by all
    having mw is not null
),

slopes as (
    select
        *,
        (lead(mw) over years - mw) / (lead(year) over years - year) as mw_per_year
    from stated
    window years as (partition by series_id, customer, season order by year)
),

-- A submission that begins after the origin is run back to it by its usual step, for alignment. One that
-- joins a point's other customers in a later year is new load, and starts from nothing.
submissions as (
    select
        series_id,
        customer,
        season,
        origin_year,
        min(year) as first_year,
        max(year) as last_year,
        case
            when min(year) > greatest(min(min(year)) over (partition by series_id, season), origin_year + 1)
                then 0
            else arg_min(mw, year) - coalesce(median(mw_per_year), 0) * (min(year) - origin_year)
        end as run_back_mw
    from slopes
    group by series_id, customer, season, origin_year
    having max(year) > origin_year
),

wanted as (
    select
        submissions.*,
        years.year
    from submissions
    inner join {{ ref('int_forecast_years') }} as years using (season, origin_year)
),

paths as (
    select
        wanted.*,
        slopes.* exclude (series_id, customer, season, origin_year, year),
        slopes.mw + coalesce(slopes.mw_per_year, 0) * (wanted.year - slopes.year) as path_mw,
        coalesce(
            max(path_mw) filter (where wanted.year = wanted.origin_year)
                over (partition by wanted.series_id, wanted.customer, wanted.season),
            wanted.run_back_mw
        ) as start_mw
    from wanted
    asof join slopes
        on
            wanted.series_id = slopes.series_id
            and wanted.customer = slopes.customer
            and wanted.season = slopes.season
            and wanted.year >= slopes.year
)

select
    paths.series_id,
    paths.connection_point,
    paths.season,
    paths.origin_year,
    paths.year,
    coalesce(large_loads.is_direct_customer, false) as is_direct_customer,
    min(paths.first_year) as first_stated_year,
    max(paths.last_year) as last_stated_year,
    {{ exact_sum('paths.path_mw') }} as own_peak_mw,
    {% for level, bound in bounds.items() %}
        case
            when count(paths.{{ level }}_mw) > 0 and min(paths.mw) >= 0 and max(paths.mw) > 0
                then
                    {{ bound }}(
                        {{ exact_sum('coalesce(paths.' ~ level ~ '_mw, paths.mw)') }}
                        / {{ exact_sum('paths.mw') }},
                        1
                    )
        end as {{ level }}_ratio,
    {% endfor %}
    {{ exact_sum('paths.start_mw') }} as implied_start_mw
from paths
left join
    {{ ref('int_large_load_points') }} as large_loads
    on paths.connection_point = large_loads.connection_point
group by all
