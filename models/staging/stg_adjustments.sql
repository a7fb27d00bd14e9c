select
    connection_point,
    area,
    region,
    kind,
    case kind
        when 'energy_efficiency' then 'efficiency_mw'
        when 'appliance_efficiency' then 'efficiency_mw'
        when 'electric_vehicles' then 'vehicles_mw'
        when 'embedded_generation' then 'new_generation_mw'
        else kind || '_mw'
    end as size,
    year,
    mw,
    count,
    season,
    scenario,
    source_file,
    source_line
from {{ source('raw', 'adjustments') }}
