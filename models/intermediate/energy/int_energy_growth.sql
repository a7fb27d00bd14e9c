-- What energy is shared out by, as ratios to the base year: population and GDP for areas and regions, and
-- for each point the trend of its POE50 peak.
with totals as (
    select * from {{ ref('int_energy_totals') }}
),

drivers as (
    select
        region,
        coalesce('area:' || region || '/' || area, 'system:' || region) as series_id,
        term as driver,
        scenario,
        year,
        value
    from {{ ref('int_energy_model_results') }}
    where record = 'driver' and term in ('population', 'gdp') and value > 0
),

driver_growth as (
    select
        medium.region,
        medium.series_id,
        medium.driver,
        totals.scenario,
        totals.year,
        coalesce(own.value, medium.value) / base.value as ratio
    from totals
    inner join drivers as medium
        on totals.region = medium.region and totals.year = medium.year and medium.scenario = 'medium'
    inner join drivers as base
        on
            medium.series_id = base.series_id
            and medium.driver = base.driver
            and base.scenario = 'medium'
            and totals.base_year = base.year
    left join drivers as own
        on
            medium.series_id = own.series_id
            and medium.driver = own.driver
            and totals.year = own.year
            and totals.scenario = own.scenario
),

-- Seasons may start from different years, so they are matched by years ahead.
peaks as (
    select
        baseline.series_id,
        baseline.year - baseline.origin_year as years_ahead,
        {{ exact_sum('baseline.baseline_mw') }} as mw
    from {{ ref('int_baseline') }} as baseline
    inner join {{ ref('int_origins') }} as origins using (season, origin_year)
    where origins.is_published and baseline.is_applied and baseline.poe = 50
    group by all
),

peak_growth as (
    select
        totals.region,
        points.series_id,
        'peak' as driver,
        totals.scenario,
        totals.year,
        peaks.mw / base.mw as ratio
    from totals
    inner join {{ ref('int_energy_bases') }} as points on totals.region = points.region
    inner join peaks on points.series_id = peaks.series_id and totals.years_ahead = peaks.years_ahead
    inner join peaks as base on points.series_id = base.series_id and base.years_ahead = 0
    cross join {{ ref('settings') }} as settings
    where base.mw > 0 and (settings.energy_point_shares = 'peak_growth' or not totals.is_by_sector)
),

growth as (
    select * from driver_growth
    union all
    select * from peak_growth
)

select
    *,
    series_id like 'system:%' as is_system
from growth
