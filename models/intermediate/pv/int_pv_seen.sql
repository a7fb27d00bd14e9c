-- How much of each point's stated PV its meter shows. Stated capacity is used as it is, but growth that we
-- extrapolate beyond `stated_mw` counts only as far as the meter allows.
{{ config(meta={'stored_as': 'view'}) }}

with measured as (
    select
        series_id,
        max(pv_seen_share) as share,
        2 * max(pv_seen_error) as doubt,
        max(peak_mw) as peak_mw
    from {{ ref('int_half_years') }}
    where pv_seen_share is not null and series_id like 'point:%'
    group by series_id
),

ends as (
    select
        lines.owner_id as series_id,
        study_end.ends_on,
        max(lines.anchor_mw) filter (where not lines.is_extended) as highest_mw,
        arg_min(lines.anchor_mw, lines.from_date) filter (where lines.is_extended) as last_mw
    from {{ ref('int_pv_capacity_lines') }} as lines
    cross join {{ ref('int_study_end') }} as study_end
    group by all
)

select
    measured.*,
    {{ capacity_on('lines', 'ends.ends_on') }} as capacity_mw,
    greatest(capacity_mw, ends.highest_mw, ends.last_mw) as stated_mw,
    least(greatest(measured.share + measured.doubt, 0), 1) as growth_share
from measured
inner join ends using (series_id)
asof join {{ ref('int_pv_capacity_lines') }} as lines
    on ends.series_id = lines.owner_id and ends.ends_on >= lines.from_date
