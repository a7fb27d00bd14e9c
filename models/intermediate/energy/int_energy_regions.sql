-- A region's base year is its last complete one, or its best-metered if none is. A region with sector data
-- is modelled on those, as delivered energy; any other on its own meters, with generation added back.
{{ config(meta={'stored_as': 'view'}) }}

with settings as (
    select * from {{ ref('settings') }}
),

systems as (
    select * from {{ ref('int_series') }}
    where series_kind = 'system'
)

select
    systems.region,
    annual.*,
    systems.region in (select sectors.region from {{ ref('stg_sector_energy') }} as sectors) as is_by_sector
from {{ ref('int_annual_energy') }} as annual
inner join systems on annual.series_id = systems.series_id
inner join settings on annual.metered_days >= settings.energy_min_base_days
qualify
    row_number() over (
        partition by systems.region
        order by case when annual.is_complete then 2 else annual.coverage end desc, annual.year desc
    ) = 1
