-- What a point or area draws at its area's or distributor's peak, as a share of its own peak, over the
-- seasons that give diversity factors. A distributor's load is all that it submits for, each counted once.
with submitted as (
    select distinct
        submitted.series_id,
        submitted.customer,
        submitted.basis,
        'area:' || series.region || '/' || series.area as area_id
    from {{ ref('stg_customer_forecasts') }} as submitted
    inner join {{ ref('int_series') }} as series using (series_id)
),

wanted as (
    select
        *,
        if(basis = 'area_peak', area_id, 'customer:' || customer) as group_id
    from submitted
    where basis in ('area_peak', 'distributor_peak')
),

members as materialized (
    select
        group_id,
        area_id as series_id
    from wanted
    where basis = 'area_peak'
    union
    select
        'customer:' || submitted.customer as group_id,
        submitted.series_id
    from submitted
    semi join wanted on submitted.customer = wanted.customer and wanted.basis = 'distributor_peak'
    anti join submitted as areas
        on
            submitted.customer = areas.customer
            and submitted.area_id = areas.series_id
            and submitted.series_id != areas.series_id
),

series as materialized (
    select * from {{ ref('int_series') }}
    where
        series_id in (select members.series_id from members)
        or series_id in (select wanted.series_id from wanted)
),

days as materialized (
    select calendar.*
    from {{ ref('int_calendar') }} as calendar
    inner join
        {{ ref('int_origins') }} as origins
        on calendar.season = origins.season and origins.is_published
    cross join {{ ref('settings') }} as settings
    where origins.origin_year - calendar.year between 0 and settings.reconciliation_diversity_years - 1
),

half_hours as (
    select
        series.series_id,
        days.season,
        days.year,
        days.date,
        unnest(range(48)) as half_hour,
        unnest(metered.delivered_mw) as delivered_mw
    from {{ ref('int_series_half_hours') }} as metered
    inner join series on metered.series_key = series.series_key
    inner join days on metered.date = days.date
),

demand as (
    select
        *,
        {{ half_hour_start('date', 'half_hour') }} as starts_at
    from half_hours
    where delivered_mw is not null
),

group_peaks as (
    select
        members.group_id,
        demand.season,
        demand.year,
        demand.starts_at
    from demand
    inner join members using (series_id)
    group by members.group_id, demand.season, demand.year, demand.starts_at
    qualify
        row_number() over (
            partition by members.group_id, demand.season, demand.year
            order by {{ interval_sum('demand.delivered_mw') }} desc, demand.starts_at asc
        ) = 1
)

select
    wanted.series_id,
    wanted.customer,
    wanted.basis,
    demand.season,
    {{ exact_avg('least(greatest(demand.delivered_mw / peaks.cleaned_actual_mw, 0), 1)') }} as share
from demand
inner join group_peaks using (season, year, starts_at)
inner join wanted using (series_id, group_id)
inner join {{ ref('int_seasonal_peaks') }} as peaks using (series_id, season, year)
where peaks.cleaned_actual_mw > 0
group by all
