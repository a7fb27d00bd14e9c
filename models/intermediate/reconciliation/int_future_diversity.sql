-- Diversity factors are constant unless `diversity_follows_peak` is set. Then each changes as the point's
-- share of its own peak, in the half hour of the system's, changes between their peak days.
with profiles as (
    select
        effects.series_id,
        series.region,
        effects.season,
        effects.origin_year,
        effects.year,
        unnest(range(48)) as half_hour,
        unnest(effects.delivered_day_mw) as delivered_mw
    from {{ ref('int_peak_effects') }} as effects
    inner join {{ ref('int_series') }} as series using (series_id)
    inner join {{ ref('settings') }} as settings on settings.reconciliation_diversity_follows_peak
    where effects.delivered_day_mw is not null
),

system_peaks as (
    select
        region,
        season,
        origin_year,
        year,
        arg_max(half_hour, {{ earliest_first('delivered_mw', 'half_hour') }}) as peak_half_hour
    from profiles
    where series_id like 'system:%'
    group by all
),

shares as (
    select
        profiles.series_id,
        profiles.season,
        profiles.origin_year,
        profiles.year,
        max(profiles.delivered_mw) filter (where profiles.half_hour = system_peaks.peak_half_hour)
        / max(profiles.delivered_mw) as share
    from profiles
    inner join system_peaks using (region, season, origin_year, year)
    group by all
    having max(profiles.delivered_mw) > 0
),

movements as (
    select
        *,
        share - arg_min(share, year) over (partition by series_id, season, origin_year) as movement
    from shares
)

select
    factors.series_id,
    factors.season,
    factors.origin_year,
    years.year,
    least(greatest(factors.diversity_factor + coalesce(movements.movement, 0), 0), 1) as diversity_factor
from {{ ref('int_diversity_factors') }} as factors
inner join {{ ref('int_forecast_years') }} as years using (season, origin_year)
left join movements using (series_id, season, origin_year, year)
