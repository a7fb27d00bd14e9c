-- Peaks are taken after PV and embedded generation are added back to each half hour, since adding them
-- back can move the peak to another time of day. The earliest half hour wins a tie.
{{ config(meta={'stored_as': 'batches'}) }}

with days as (
    select
        *,
        list_max(delivered_mw) as delivered_peak_mw,
        list_max(underlying_mw) as underlying_peak_mw
    from {{ ref('int_series_half_hours') }}
),

placed as (
    select
        *,
        list_position(delivered_mw, delivered_peak_mw) as delivered_slot,
        if(underlying_peak_mw is null, null, list_position(underlying_mw, underlying_peak_mw))
            as underlying_slot
    from days
    where delivered_peak_mw is not null
)

select
    series_key,
    date,
    cast(list_count(underlying_mw) as integer) as half_hours,
    delivered_peak_mw,
    {{ half_hour_start('date', 'delivered_slot - 1') }} as delivered_peak_at,
    mvar[delivered_slot] as mvar_at_peak,
    underlying_peak_mw,
    {{ half_hour_start('date', 'underlying_slot - 1') }} as underlying_peak_at,
    list_avg(delivered_mw) as delivered_mean_mw,
    case
        when embedded_mw is null then 0
        else
            list_sum(list_transform(list_zip(embedded_mw, delivered_mw), lambda mw: mw[1] + 0 * mw[2]))
            / list_count(delivered_mw)
    end as embedded_mean_mw,
    list_avg(before_pv_mw) - delivered_mean_mw as pv_mean_mw,
    pv_capacity_mw
from placed
