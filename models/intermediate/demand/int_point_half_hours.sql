-- Underlying demand = cleaned meter reading + rooftop PV + embedded generation: one row a point and day, with
-- lists of 48 half hours. PV takes the best trace that has the half hour: the point's own, its region's, then
-- the modelled one. A gap in a running generator's record leaves underlying demand missing.
{{ config(meta={'stored_as': 'view'}) }}

with streams as not materialized (
    select * from {{ ref('int_stream_days') }}
),

traces as (
    select
        days.series_key,
        days.date,
        days.typical_mw,
        days.pv_capacity_mw,
        metered.readings_mvar as mvar,
        own_pv.readings_mw as own_pv_mw,
        regional_pv.output_per_mw as regional_per_mw,
        if(days.has_generator, coalesce(embedded.readings_mw, []), null) as embedded_mw,
        list_transform(clear_sky.output_per_mw, lambda clear: clear * days.clearness) as modelled_per_mw,
        case
            when isfinite(days.limit_mw) or days.has_dropouts
                then
                    list_transform(
                        metered.readings_mw,
                        lambda mw: if(mw <= days.limit_mw and not (days.has_dropouts and mw = 0), mw, null)
                    )
            else metered.readings_mw
        end as delivered_mw
    from streams as metered
    inner join {{ ref('int_point_days') }} as days
        on metered.stream_key = days.meter_key and metered.date = days.date
    left join streams as own_pv
        on own_pv.role = 'pv' and days.own_pv_key = own_pv.stream_key and days.date = own_pv.date
    left join {{ ref('int_regional_pv_traces') }} as regional_pv
        on days.regional_pv_key = regional_pv.stream_key and days.date = regional_pv.date
    left join {{ ref('int_clear_sky') }} as clear_sky
        on days.site_id = clear_sky.site_id and dayofyear(days.date) = clear_sky.day_of_year
    left join streams as embedded
        on
            embedded.role = 'embedded'
            and days.embedded_key = embedded.stream_key
            and days.date = embedded.date
    where days.limit_mw > cast('-infinity' as double)
),

sunlit as (
    select
        *,
        case
            when own_pv_mw is null and regional_per_mw is null then modelled_per_mw
            else
                list_transform(
                    list_zip(own_pv_mw, regional_per_mw, modelled_per_mw),
                    lambda trace: coalesce(trace[1] / nullif(pv_capacity_mw, 0), trace[2], trace[3])
                )
        end as pv_per_mw
    from traces
)

select
    series_key,
    date,
    typical_mw,
    pv_capacity_mw,
    mvar,
    delivered_mw,
    pv_per_mw,
    embedded_mw,
    list_transform(
        list_zip(delivered_mw, own_pv_mw, pv_per_mw),
        lambda mw: mw[1] + coalesce(mw[2], pv_capacity_mw * mw[3], 0)
    ) as before_pv_mw
from sunlit
