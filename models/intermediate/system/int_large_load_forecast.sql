-- In the top-down model a large load stays as it last was, until it retires. Its block loads and its own
-- forecast are added to the system's afterwards. The backtest knows of no retirement.
{{ config(meta={'stored_as': 'view'}) }}

select
    starts.connection_point,
    starts.region,
    years.season,
    years.origin_year,
    years.year,
    starts.coincident_mw as start_mw,
    if(years.is_published and years.horizon > 0 and points.retired_on <= years.middle_on, -start_mw, 0)
        as change_mw
from {{ ref('int_large_load_history') }} as starts
inner join {{ ref('int_large_load_points') }} as points using (connection_point)
inner join {{ ref('int_forecast_years') }} as years using (season, origin_year)
where starts.year = starts.origin_year and starts.is_live
