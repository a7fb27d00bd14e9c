-- Capacity runs in straight lines between its stated dates. Before the first it runs back along the first
-- line to zero, unless it is first stated over a year after history ends, and so is new. After the last it
-- grows as it did in the last years of history, levelling off, and never shrinks.
with settings as (
    select * from {{ ref('settings') }}
),

stated as (
    select
        stated.*,
        lead(stated.date) over dates as next_date,
        (lead(stated.mw) over dates - stated.mw) / (next_date - stated.date) as mw_per_day,
        lag(stated.date) over dates is null as is_first,
        least(max(stated.date) over (partition by stated.owner_id), study_end.ends_on) as seen_to,
        coalesce(stated.date > study_end.ends_on + 365, false) as is_planned
    from {{ ref('int_pv_capacity_stated') }} as stated
    cross join {{ ref('int_study_end') }} as study_end
    window dates as (partition by stated.owner_id order by stated.date)
),

recent_growth as (
    select
        stated.owner_id,
        {{ exact_sum('stated.mw_per_day * (least(stated.next_date, stated.seen_to) - stated.date)') }}
            as added_mw,
        greatest(added_mw / (max(stated.seen_to) - min(stated.date)), 0) as mw_per_day
    from stated
    cross join settings
    where
        stated.date < stated.seen_to and stated.next_date > stated.seen_to - 365 * settings.pv_extension_years
    group by stated.owner_id
),

steps as (
    select unnest([0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 40]) as years
),

extension as (
    select
        stated.owner_id,
        stated.date + 365 * steps.years as from_date,
        stated.mw
        + coalesce(recent_growth.mw_per_day, 0) * {{ levelled_days('365 * steps.years') }} as anchor_mw
    from stated
    left join recent_growth using (owner_id)
    inner join steps
        on steps.years = 0 or recent_growth.mw_per_day > 0
    cross join settings
    where stated.next_date is null
)

select
    owner_id,
    date '0001-01-01' as from_date,
    date as anchor_date,
    if(is_planned, 0, mw) as anchor_mw,
    if(is_planned, 0, greatest(mw_per_day, 0)) as mw_per_day,
    false as is_extended
from stated
where is_first
union all
select
    owner_id,
    date as from_date,
    date as anchor_date,
    mw as anchor_mw,
    mw_per_day,
    false as is_extended
from stated
where next_date is not null
union all
select
    owner_id,
    from_date,
    from_date as anchor_date,
    anchor_mw,
    coalesce((lead(anchor_mw) over dates - anchor_mw) / (lead(from_date) over dates - from_date), 0)
        as mw_per_day,
    true as is_extended
from extension
window dates as (partition by owner_id order by from_date)
