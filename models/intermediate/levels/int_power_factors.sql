-- The power factor is the one metered at recent seasonal peaks, else the register's, else 1. A parent with no
-- meter and none in the register takes its children's, weighted by their last peaks.
with origins as (
    select * from {{ ref('int_origins') }}
    where is_published
),

metered as (
    select
        peaks.series_id,
        peaks.season,
        median(peaks.cleaned_actual_mw / sqrt(pow(peaks.cleaned_actual_mw, 2) + pow(peaks.mvar_at_peak, 2)))
            as power_factor,
        median(peaks.mvar_at_peak) < 0 as is_leading,
        arg_max(peaks.cleaned_actual_mw, peaks.year) as peak_mw
    from {{ ref('int_seasonal_peaks') }} as peaks
    inner join origins using (season)
    where origins.origin_year - peaks.year between 0 and 2 and peaks.cleaned_actual_mw > 0
    group by all
),

own as (
    select
        points.connection_point,
        'point:' || points.connection_point as series_id,
        origins.season,
        metered.peak_mw,
        coalesce(metered.is_leading, false) as is_leading,
        coalesce(metered.power_factor, points.power_factor) as power_factor,
        case
            when metered.power_factor is not null then 'metered'
            when points.power_factor is not null then 'register'
        end as source
    from {{ ref('stg_network_levels') }} as points
    cross join origins
    left join
        metered
        on metered.series_id = 'point:' || points.connection_point and origins.season = metered.season
),

children as (
    select
        members.parent as connection_point,
        own.season,
        least(
            {{ exact_sum('own.peak_mw') }} / nullif({{ exact_sum('own.peak_mw / own.power_factor') }}, 0), 1
        ) as power_factor
    from {{ ref('int_summed_members') }} as members
    inner join own using (series_id)
    where own.power_factor is not null
    group by all
)

select
    own.connection_point,
    own.season,
    own.is_leading,
    coalesce(own.power_factor, children.power_factor, 1) as power_factor,
    coalesce(own.source, if(children.power_factor is null, 'assumed_unity', 'children'))
        as power_factor_source
from own
left join children using (connection_point, season)
