-- Each series' own peak on three bases. Native demand is delivered demand with embedded generators off.
-- As generated, it also carries transmission losses and power stations' auxiliaries.
with settings as (
    select * from {{ ref('settings') }}
),

points as (
    select
        forecast.season,
        forecast.origin_year,
        forecast.year,
        forecast.scenario,
        forecast.poe,
        forecast.region,
        forecast.series_id,
        forecast.counts_in_system,
        levels.area,
        forecast.non_coincident_mw,
        forecast.coincident_mw,
        forecast.embedded_generation_mw,
        forecast.embedded_used_mw as embedded_mw
    from {{ ref('int_every_level') }} as forecast
    inner join {{ ref('stg_network_levels') }} as levels using (connection_point)
),

area_sums as (
    select
        'area:' || region || '/' || area as series_id,
        season,
        origin_year,
        year,
        scenario,
        poe,
        {{ exact_sum('non_coincident_mw') }} as non_coincident_mw,
        {{ exact_sum('coincident_mw') }} as coincident_mw,
        {{ exact_sum('embedded_mw') }} as embedded_mw
    from points
    where area is not null and counts_in_system
    group by all
),

-- An area's own peak is its load at the system's peak over its diversity, and at most the sum of its points'.
areas as (
    select
        area_sums.*,
        least(area_sums.coincident_mw / nullif(diversity.diversity_factor, 0), area_sums.non_coincident_mw)
            as delivered_mw
    from area_sums
    inner join {{ ref('int_diversity_factors') }} as diversity using (series_id, season, origin_year)
),

systems as (
    select
        'system:' || region as series_id,
        season,
        year,
        scenario,
        poe,
        max(systems.demand_mw) as delivered_mw,
        {{ exact_sum('points.embedded_generation_mw') }} as embedded_mw
    from {{ ref('fct_system_demand') }} as systems
    inner join points using (region, season, year, scenario, poe)
    where points.counts_in_system
    group by all
),

published as (
    select
        *,
        non_coincident_mw as delivered_mw
    from points
    union all by name
    select * from areas
    union all by name
    select * from systems
),

extra_levels as (
    select distinct cast(unnest(system_extra_poe_levels) as integer) as poe
    from settings
),

-- Tukey's approximation to the normal score, scaled so that POE10 is 1 and POE90 is -1.
scores as (
    select
        poe,
        (power(1 - poe / 100, 0.14) - power(poe / 100, 0.14)) / (power(0.9, 0.14) - power(0.1, 0.14)) as score
    from extra_levels
    where poe not in (10, 50, 90)
),

spreads as (
    select
        series_id,
        season,
        year,
        scenario,
        max(delivered_mw) filter (where poe = 50) as poe50_mw,
        max(embedded_mw) filter (where poe = 50) as embedded_mw,
        max(delivered_mw) filter (where poe = 10) - poe50_mw as above_mw,
        poe50_mw - max(delivered_mw) filter (where poe = 90) as below_mw,
        least(greatest(coalesce(above_mw / nullif(below_mw, 0), 1), 0.5), 2) as skew
    from published
    group by series_id, season, year, scenario
),

-- Other levels are read from a shifted lognormal distribution through the three that are published.
fitted as (
    select
        spreads.*,
        scores.poe,
        if(scores.score > 0, spreads.skew, 1 / spreads.skew) as stretch,
        if(
            abs(stretch - 1) < 1e-6,
            abs(scores.score),
            (power(stretch, abs(scores.score)) - 1) / (stretch - 1)
        ) as reach,
        greatest(spreads.poe50_mw + reach * if(scores.score > 0, spreads.above_mw, -spreads.below_mw), 0)
            as mw,
        max(mw) filter (where spreads.scenario = 'medium')
            over (partition by spreads.series_id, spreads.season, spreads.year, scores.poe) as medium_mw
    from spreads
    cross join scores
),

levels as (
    select * from published
    union all by name
    select
        *,
        if(scenario = 'low', least(mw, medium_mw), greatest(mw, medium_mw)) as delivered_mw
    from fitted
)

select
    series.series_kind,
    series.region,
    series.name,
    levels.season,
    levels.year,
    levels.scenario,
    levels.poe,
    levels.delivered_mw,
    levels.delivered_mw + levels.embedded_mw as native_mw,
    levels.delivered_mw * settings.system_transmission_losses as losses_mw,
    (levels.delivered_mw + losses_mw) * settings.system_auxiliaries as auxiliaries_mw,
    native_mw + losses_mw + auxiliaries_mw as as_generated_mw
from levels
inner join {{ ref('int_series_names') }} as series on levels.series_id = series.series_id
cross join settings
