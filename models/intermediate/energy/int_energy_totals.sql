-- What a region's points must sum to: its forecast, less the share that they did not meter in the base year.
-- Sector consumption first gains line losses and loses embedded generation.
with settings as (
    select
        *,
        (1 + energy_line_losses) * (1 - energy_embedded_share) as grid_per_consumed
    from {{ ref('settings') }}
),

regions as (
    select * from {{ ref('int_energy_regions') }}
),

forecasts as (
    select * from {{ ref('int_energy_model_results') }}
    where record = 'forecast'
),

totals as (
    select
        region,
        origin_year,
        year,
        scenario,
        {{ exact_sum('value') }} as gwh,
        {{ exact_sum("case when subject = 'residential' then value else 0 end") }} as residential_gwh
    from forecasts
    group by all
),

sectors as (
    select distinct
        region,
        subject as sector,
        count(distinct subject) over (partition by region) as sectors
    from forecasts
),

-- Years in which every sector has a figure, whether history or forecast.
known as (
    select
        history.region,
        history.year,
        {{ exact_sum('history.gwh') }} as gwh
    from {{ ref('int_energy_model_history') }} as history
    inner join sectors using (region, sector)
    group by all
    having count(history.gwh) = max(sectors.sectors)
    union all
    select
        region,
        year,
        gwh
    from totals
    where scenario = 'medium'
),

bases as (
    select
        region,
        arg_min(known.gwh, (abs(known.year - regions.year), known.gwh)) as modelled_gwh
    from known
    inner join regions using (region)
    group by region
),

points as (
    select
        region,
        {{ exact_sum('base_gwh') }} as base_gwh
    from {{ ref('int_energy_bases') }}
    where counts_in_system
    group by region
)

select
    totals.region,
    totals.year,
    totals.scenario,
    regions.year as base_year,
    totals.year - regions.year as years_ahead,
    regions.is_by_sector,
    coalesce(least(greatest(totals.residential_gwh / nullif(totals.gwh, 0), 0), 1), 0) as residential_share,
    case
        when settings.energy_outside_share is null
            then
                points.base_gwh
                * case when bases.modelled_gwh > 0 then totals.gwh / bases.modelled_gwh else 1 end
        else
            totals.gwh * (1 - settings.energy_outside_share)
            * case when regions.is_by_sector then settings.grid_per_consumed else 1 end
    end as points_gwh
from totals
inner join regions on totals.region = regions.region
inner join bases on totals.region = bases.region
inner join points on totals.region = points.region
cross join settings
where totals.year > greatest(totals.origin_year, regions.year)
