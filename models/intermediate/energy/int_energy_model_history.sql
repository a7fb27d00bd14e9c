-- The annual series that are modelled: each sector, or for a region with none, its metered underlying energy,
-- given today's vehicles, heat pumps and the like, so that their growth is not forecast twice.
with settings as (
    select * from {{ ref('settings') }}
),

regions as (
    select * from {{ ref('int_energy_regions') }}
    where not is_by_sector
),

stock as (
    select
        series_id,
        year,
        {{ exact_sum('-gwh') }} as gwh
    from {{ ref('int_adjustment_effects') }}
    where purpose = 'energy' and year < origin_year and series_id like 'system:%'
    group by all
)

select
    sectors.region,
    sectors.sector,
    sectors.year,
    sectors.gwh,
    true as is_by_sector
from {{ ref('stg_sector_energy') }} as sectors
inner join settings on list_contains(settings.outputs, 'energy')
-- A total beside its sectors would be counted twice.
qualify sectors.sector != 'total' or bool_and(sectors.sector = 'total') over (partition by sectors.region)
union all
select
    regions.region,
    'metered' as sector,
    annual.year,
    annual.underlying_gwh + coalesce(stock.gwh, 0) as gwh,
    false as is_by_sector
from {{ ref('int_annual_energy') }} as annual
inner join regions on annual.series_id = regions.series_id
left join stock on annual.series_id = stock.series_id and annual.year = stock.year
where annual.is_complete or annual.year = regions.year
