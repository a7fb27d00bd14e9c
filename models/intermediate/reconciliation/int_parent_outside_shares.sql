-- The share of a metered parent's recent peaks that its children did not carry: losses, and feeders that the
-- study lacks. As for a system, only the peaks with the most children metered count.
{{ config(meta={'stored_as': 'view'}) }}

with children as (
    select
        series.supplier_id,
        at_peaks.season,
        at_peaks.year,
        count(*) as points,
        {{ exact_sum('greatest(at_peaks.delivered_mw, 0)') }} as mw
    from {{ ref('int_demand_at_system_peak') }} as at_peaks
    inner join {{ ref('int_series') }} as series using (series_id)
    where series.supplier_id is not null
    group by all
),

recent as (
    select
        children.*,
        origins.origin_year,
        1 - children.mw / peaks.cleaned_actual_mw as share
    from children
    inner join {{ ref('int_seasonal_peaks') }} as peaks
        on
            children.supplier_id = peaks.series_id
            and children.season = peaks.season
            and children.year = peaks.year
    inner join {{ ref('int_origins') }} as origins on children.season = origins.season
    cross join {{ ref('settings') }} as settings
    where
        origins.origin_year - children.year between 0 and settings.reconciliation_diversity_years - 1
        and peaks.cleaned_actual_mw > 0
        and children.mw > 0
    qualify
        children.points
        = max(children.points) over (partition by children.supplier_id, children.season, origins.origin_year)
)

select
    supplier_id,
    season,
    origin_year,
    {{ exact_avg('share') }} as outside_share
from recent
group by all
