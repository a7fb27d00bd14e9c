-- What each adjustment does to energy and to the underlying peak, by the series' own weather years.
{{ config(meta={'stored_as': 'view'}) }}

select
    adjustments.* exclude (mw),
    adjustments.mw * yields.gwh_per_mw as gwh,
    adjustments.mw * yields.peak_per_mw as peak_mw
from {{ ref('int_adjustments') }} as adjustments
inner join {{ ref('int_component_yields') }} as yields using (series_id, season, size)
