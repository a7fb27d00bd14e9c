-- A metered parent with no PV capacity of its own has the sum of the nearest below it.
with own as (
    select * from {{ ref('int_own_pv_lines') }}
),

owners as (
    select list(distinct owner_id) as ids from own
),

-- A point's capacity rises through its suppliers until it meets one that has a capacity.
chains as (
    select
        'point:' || points.connection_point as owner_id,
        list_transform(points.suppliers, lambda name: 'point:' || name) as supplier_ids,
        list_position(list_transform(supplier_ids, lambda id: list_contains(owners.ids, id)), true)
            as first_owner
    from {{ ref('stg_connection_points') }} as points
    cross join owners
    where not points.counts_in_system
),

members as (
    select
        owner_id,
        unnest(list_slice(supplier_ids, 1, coalesce(first_owner - 1, len(supplier_ids)))) as parent_id
    from chains
    semi join own using (owner_id)
),

-- The sum bends wherever a part does: at each date, the day before a step, and where a first line reaches
-- zero.
bends as (
    select distinct
        members.parent_id,
        unnest([
            own.from_date,
            own.anchor_date - 1,
            own.anchor_date - cast(least(abs(own.anchor_mw / nullif(own.mw_per_day, 0)), 36500) as integer)
        ]) as date
    from members
    inner join own using (owner_id)
),

sums as (
    select
        bends.parent_id as owner_id,
        bends.date as from_date,
        {{ exact_sum(capacity_on('own', 'bends.date')) }} as anchor_mw,
        bool_or(own.is_extended) as is_extended
    from bends
    inner join members using (parent_id)
    asof join own on members.owner_id = own.owner_id and bends.date >= own.from_date
    group by all
)

select * from own
union all by name
select
    *,
    from_date as anchor_date,
    coalesce((lead(anchor_mw) over dates - anchor_mw) / (lead(from_date) over dates - from_date), 0)
        as mw_per_day
from sums
window dates as (partition by owner_id order by from_date)
