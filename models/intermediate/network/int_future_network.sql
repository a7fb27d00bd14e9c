-- Each series' planned changes in total. `added_mw` is the part of its block loads that the system forecast
-- does not hold.
select
    changes.series_id,
    changes.season,
    changes.origin_year,
    changes.year,
    changes.scenario,
    {{ exact_sum("if(changes.kind = 'block_load', changes.change_mw, 0)") }} as block_loads_mw,
    {{ exact_sum("if(changes.kind = 'transfer', changes.change_mw, 0)") }} as transfers_mw,
    {{ exact_sum('coalesce(loads.added_mw, 0)') }} as added_mw
from {{ ref('int_planned_changes') }} as changes
left join {{ ref('int_added_loads') }} as loads using (source_file, source_line, season, year, scenario)
group by all
