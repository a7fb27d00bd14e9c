-- Peaks are taken after PV and embedded generation are added back to each half hour, since adding them
-- back can move the peak to another time of day.
{{ config(pre_hook="{{ join_as_written() }}", post_hook="{{ join_freely() }}") }}

with series as materialized (
    select * from {{ ref('int_series') }}
),

half_hours as (
    {{ series_half_hours('series') }}
)

select
    series_key,
    date,
    cast(count(underlying_mw) as integer) as half_hours,
    max(delivered_mw) as delivered_peak_mw,
    arg_max(starts_at, {{ earliest_first('delivered_mw', 'half_hour') }}) as delivered_peak_at,
    arg_max_null(mvar, {{ earliest_first('delivered_mw', 'half_hour') }}) as mvar_at_peak,
    max(underlying_mw) as underlying_peak_mw,
    arg_max(starts_at, {{ earliest_first('underlying_mw', 'half_hour') }}) as underlying_peak_at,
    {{ interval_sum('delivered_mw') }} / count(*) as delivered_mean_mw,
    {{ interval_sum('embedded_mw') }} / count(*) as embedded_mean_mw,
    {{ interval_sum('pv_mw') }} / count(*) as pv_mean_mw,
    min(underlying_mw) as underlying_minimum_mw,
    min(delivered_mw) as delivered_minimum_mw,
    -- The lowest half hour in strong sun is the one that more PV will push down.
    min(case when pv_per_mw > 0.3 then delivered_mw end) as sunlit_minimum_mw,
    arg_min(pv_per_mw, case when pv_per_mw > 0.3 then {{ earliest_first('delivered_mw', 'half_hour') }} end)
        as sunlit_pv_per_mw,
    max(pv_capacity_mw) as pv_capacity_mw
from half_hours
group by series_key, date
