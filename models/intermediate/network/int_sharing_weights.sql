-- Regional figures are shared out by customers or residential customers. Where a region's register has
-- neither, a point's load when first metered stands in, and heavy industry takes no share. Such load counts
-- only from `counts_from` if the point began well after the others, since no earlier origin could know it. A
-- parent with no count has its children's, and a child with none has its load's share of the meter at the
-- top.
with register as (
    select * from {{ ref('stg_connection_points') }}
),

leaves as (
    select
        unnest(suppliers) as connection_point,
        customers,
        residential_customers
    from register
    where connection_point not in (select unnest(parents.suppliers) from register as parents)
),

below as (
    select
        connection_point,
        {{ exact_sum('customers') }} as customers,
        {{ exact_sum('residential_customers') }} as residential_customers
    from leaves
    group by connection_point
),

spans as (
    select * from {{ ref('int_service_spans') }}
),

counted as (
    select
        register.* exclude (customers, residential_customers),
        coalesce(register.customers, below.customers) as customers,
        coalesce(register.residential_customers, below.residential_customers) as residential_customers,
        spans.first_typical_mw
    from register
    inner join spans using (connection_point)
    left join below using (connection_point)
),

points as (
    select
        counted.* exclude (customers, residential_customers),
        least(counted.first_typical_mw / nullif(tops.first_typical_mw, 0), 1) as share_of_top,
        coalesce(counted.customers, tops.customers * share_of_top) as customers,
        coalesce(counted.residential_customers, tops.residential_customers * share_of_top)
            as residential_customers
    from counted
    left join counted as tops on counted.suppliers[-1] = tops.connection_point
),

counts as (
    select
        points.counts_in_system,
        points.connection_point,
        points.region,
        points.retired_on,
        points.customers,
        points.residential_customers,
        case
            when points.load_class in ('industrial', 'mining', 'rail') then 0
            else spans.first_typical_mw
        end as load_mw,
        case
            when spans.first_load_on > min(spans.first_load_on) over (partition by points.region) + 365
                then spans.first_load_on
        end as joined_on,
        max(points.customers) over (partition by points.region) > 0 as has_customers,
        max(points.residential_customers) over (partition by points.region) > 0 as has_residential
    from points
    inner join spans on points.connection_point = spans.connection_point
)

select
    connection_point,
    region,
    retired_on,
    counts_in_system,
    case when not coalesce(has_customers or has_residential, false) then joined_on end as counts_from,
    coalesce(
        case
            when has_customers then customers when has_residential then residential_customers else load_mw
        end,
        0
    ) as customer_weight,
    coalesce(
        case
            when has_residential then residential_customers when has_customers then customers else load_mw
        end,
        0
    ) as residential_weight
from counts
