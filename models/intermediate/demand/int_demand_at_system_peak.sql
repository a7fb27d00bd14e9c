-- Every series' demand in the half hour of its region's seasonal peak, or its metered parent's,
-- delivered and underlying.
{{ config(meta={'stored_as': 'batches'}) }}

with series as (
    select * from {{ ref('int_series') }}
),

moments as (
    select
        series.series_id,
        series.series_key,
        system_peaks.*,
        unnest(['delivered', 'underlying']) as basis,
        unnest([system_peaks.delivered_peak_at, system_peaks.underlying_peak_at]) as peak_at
    from series
    inner join {{ ref('int_system_peak_times') }} as system_peaks using (supplier_key)
),

slots as (
    select
        *,
        cast(peak_at as date) as date,
        {{ half_hour('peak_at') }} + 1 as slot
    from moments
)

select
    slots.supplier_key,
    slots.series_id,
    slots.season,
    slots.year,
    slots.delivered_peak_at,
    max(days.delivered_mw[slots.slot]) filter (where slots.basis = 'delivered') as delivered_mw,
    max(days.sum_of_points_mw[slots.slot]) filter (where slots.basis = 'delivered') as sum_of_points_mw,
    max(days.underlying_mw[slots.slot]) filter (where slots.basis = 'underlying') as underlying_mw
from {{ ref('int_series_half_hours') }} as days
inner join slots using (series_key, date)
where days.delivered_mw[slots.slot] is not null
group by all
