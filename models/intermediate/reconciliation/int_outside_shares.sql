-- Losses and load outside the study: the share of the system's recent peaks that its points did not carry.
-- A point that exports at the peak has no coincident demand, so its export counts here, as negative load.
with settings as (
    select * from {{ ref('settings') }}
),

systems as (
    select * from {{ ref('int_series') }}
    where series_kind = 'system'
),

origins as (
    select * from {{ ref('int_origins') }}
),

at_peaks as (
    select * from {{ ref('int_demand_at_system_peak') }}
),

exports as (
    select
        supplier_key,
        season,
        year,
        {{ exact_sum('greatest(-delivered_mw, 0)') }} as exports_mw
    from at_peaks
    where series_id like 'point:%'
    group by all
),

-- A point is in the sum if it reported at the peak, or for enough of the season to be estimated.
summed as (
    select
        series_id,
        season,
        year
    from at_peaks
    where delivered_mw is not null
    union
    select
        peaks.series_id,
        peaks.season,
        peaks.year
    from {{ ref('int_seasonal_peaks') }} as peaks
    inner join settings on peaks.coverage >= settings.normalisation_min_season_coverage
),

counts as (
    select
        'system:' || live.region as series_id,
        live.season,
        live.origin_year,
        summed.year,
        count(*) as points
    from {{ ref('int_live_points') }} as live
    inner join summed using (series_id, season)
    where live.counts_in_system
    group by all
),

-- An unmetered point would pass for load outside, so only the peaks with the most points count.
recent as (
    select
        peaks.*,
        counts.origin_year,
        exports.exports_mw
    from at_peaks as peaks
    inner join exports using (supplier_key, season, year)
    inner join counts using (series_id, season, year)
    cross join settings
    where
        counts.origin_year - peaks.year between 0 and settings.reconciliation_diversity_years - 1
        and peaks.delivered_mw > 0
        and peaks.sum_of_points_mw + exports.exports_mw > 0
    qualify
        counts.points
        = max(counts.points) over (partition by peaks.series_id, peaks.season, counts.origin_year)
),

measured as (
    select
        series_id,
        season,
        origin_year,
        {{ exact_avg('1 - (sum_of_points_mw + exports_mw) / delivered_mw') }} as share,
        {{ exact_avg('exports_mw / delivered_mw') }} as export_share
    from recent
    group by all
)

select
    systems.region,
    origins.season,
    origins.origin_year,
    -- A share this small is only the rounding of the meters.
    case when abs(measured.share) >= 1e-4 then measured.share else 0 end as measured_share,
    coalesce(settings.reconciliation_outside_share - coalesce(measured.export_share, 0), measured_share)
        as outside_share
from systems
cross join origins
cross join settings
left join measured using (series_id, season, origin_year)
